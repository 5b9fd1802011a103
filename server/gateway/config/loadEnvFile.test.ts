import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { createFolder } from "../cli/testing/createFolder.ts";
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

test("no file, or a folder of that name, sets nothing", () => {
  const env = {};
  const { path } = createFolder({ ".env/pyvenv.cfg": "A=1" });
  loadEnvFile(path(".env"), env);
  loadEnvFile(path("absent"), env);
  expect(env).toEqual({});
});
