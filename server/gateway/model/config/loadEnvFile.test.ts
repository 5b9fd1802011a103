import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { createFolder } from "../../cli/testing/createFolder.ts";
import { loadEnvFile } from "./loadEnvFile.ts";

const TEXT = 'NAME=café\n# Où\nexport URL="file:${NAME}.db" # local\nPORT=1\n';

test.each([
  ["nothing odd", TEXT],
  ["a byte-order mark", `\uFEFF${TEXT}`],
  ["CRLF", TEXT.replaceAll("\n", "\r\n")],
  ["UTF-16", iconv.encode(TEXT, "utf-16le", { addBOM: true })],
  [
    "Windows-1252 comments",
    Buffer.concat([Buffer.from(TEXT), iconv.encode('# "Où"\nPORT=1 # l\'été', "windows-1252")]),
  ],
])("a file with %s sets the variables that are not set", (_, content) => {
  const env = { PORT: "2" };
  loadEnvFile(createFolder({ ".env": content }).path(".env"), env);
  expect(env).toEqual({ NAME: "café", URL: "file:café.db", PORT: "2" });
});

test.each(["URL=mysql://me:été@db/notes", 'WORD="a # été"'])(
  "%s in a code page is refused",
  (line) => {
    const { path } = createFolder({ ".env": iconv.encode(`A=1\n${line}`, "windows-1252") });
    expect(() => loadEnvFile(path(".env"), {})).toThrow(".env:2: this line is not UTF-8.");
  },
);

test.each([
  ["a later variable", "A=${B}${B}\nB=${C}!\nC=c", "c!c!"],
  ["the environment's, which wins", "A=${SET}\nSET=file", "env"],
  ["the environment's, which is not expanded again", "A=${ODD}", "$&$$${SET}"],
  ["one that is set and empty", "A=<${EMPTY}>\nEMPTY=file", "<>"],
  ["one that is not set", "A=<${ABSENT}${constructor}>", "<>"],
  ["itself", "A=<${A}>", "<>"],
  ["a cycle", "A=a${B}\nB=b${A}", "ab"],
  ["any quotes", "A='${SET}'", "env"],
  ["an escape", 'A="\\${SET} ${SET}"', "${SET} env"],
  ["an escape in another variable", "B=\\${SET}\nA=${B}", "${SET}"],
  ["a password with $", "P=pa$$w$SET$&$1\\$\nA=me:${P}@db", "me:pa$$w$SET$&$1\\$@db"],
  ["a shell's default, which Prisma lacks", "A=${ABSENT:-x}", "${ABSENT:-x}"],
])("a reference: %s", (_, text, value) => {
  const env = { SET: "env", EMPTY: "", ODD: "$&$$${SET}" };
  loadEnvFile(createFolder({ ".env": text }).path(".env"), env);
  expect(env.A).toBe(value);
});

test("no file, or a folder of that name, sets nothing", () => {
  const env = {};
  const { path } = createFolder({ ".env/pyvenv.cfg": "A=1" });
  loadEnvFile(path(".env"), env);
  loadEnvFile(path("absent"), env);
  expect(env).toEqual({});
});
