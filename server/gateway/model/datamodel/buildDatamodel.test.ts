import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { createFolder } from "../../cli/testing/createFolder.ts";
import { parseConfig } from "../../startup/parseConfig.ts";
import { datamodelOf } from "../../testing/startGateway.ts";
import { buildDatamodel } from "./buildDatamodel.ts";
import { readSchemaFiles } from "./readSchemaFiles.ts";

const DATASOURCE = 'datasource db {\n  provider = "sqlite"\n}\n';
const build = (text: string) => buildDatamodel([{ path: "schema.prisma", text }]);

describe("files", () => {
  const text = `${DATASOURCE}/// A café’s menu\nmodel Menu {\n  id Int @id @map("numéro")\n}\n`;

  test.each([
    ["a byte-order mark", iconv.encode(text, "utf-8", { addBOM: true })],
    ["CRLF", text.replaceAll("\n", "\r\n")],
    ["UTF-16LE", iconv.encode(text, "utf-16le", { addBOM: true })],
    ["UTF-16BE with no mark", iconv.encode(text, "utf-16be")],
    [
      "Windows-1252 in a comment",
      Buffer.concat(
        text.split(/(?=model)/).map((part, n) => iconv.encode(part, n ? "utf-8" : "windows-1252")),
      ),
    ],
  ])("a schema saved with %s reads as the clean one", (_, content) => {
    const { root } = createFolder({ "schema.prisma": content });
    const menu = buildDatamodel(readSchemaFiles(root)).models.get("Menu");
    expect([menu.description, menu.columns[0].dbName]).toEqual(["A café’s menu", "numéro"]);
    expect(menu.location).toMatch(/schema\.prisma:5$/);
  });

  test("a name in a code page is refused, since which one is a guess", () => {
    const { root } = createFolder({ "schema.prisma": iconv.encode(text, "windows-1252") });
    expect(() => readSchemaFiles(root)).toThrow("schema.prisma:6: this line is not UTF-8.");
  });

  test("a folder is read at any depth, but for a generated client's copy", () => {
    const { root } = createFolder({
      "main.prisma": DATASOURCE,
      "models/a.prisma": "model A {\n id Int @id\n}",
      "generated/schema.prisma": "model A {\n id Int @id\n}",
      "generated/index.d.ts": "",
    });
    expect([...buildDatamodel(readSchemaFiles(root)).models.keys()]).toEqual(["A"]);
  });

  test("a path with no schema is named", () => {
    const { root, path } = createFolder();
    expect(() => readSchemaFiles(root)).toThrow(`${root} holds no .prisma file.`);
    expect(() => readSchemaFiles(path("a"))).toThrow(`There is no Prisma schema at ${path("a")}.`);
  });
});

describe("faults", () => {
  test.each(["mongodb", "sqlserver", "cockroachdb"])("%s is refused by name", (provider) => {
    expect(() => datamodelOf(provider, "model A {\n id String @id @db.ObjectId\n}")).toThrow(
      `schema.prisma:5: the provider "${provider}" is not supported.`,
    );
  });

  test.each([
    ["an unknown type", "model A {\n id Integer @id\n}", 5],
    ["a stray word", "model A {\n id Int @id\n}\nmodle B", 7],
    [
      "a fault after wide characters",
      `// ${"é😀".repeat(40)}\nmodel A {\n id Integer @id\n}\n\n\n`,
      6,
    ],
    [
      "a fault after a generator",
      'generator g {\n provider = "x"\n}\nmodel A {\n id Int @di\n}',
      8,
    ],
  ])("%s is reported with its file and line", (_, models, line) => {
    expect(() => build(DATASOURCE + models)).toThrow(`schema.prisma:${line}: `);
  });

  test("one file of many says to name the folder", () => {
    expect(() => build("model A {\n id Int @id\n}")).toThrow("name their folder");
    expect(() => build("model A {\n id String @id @db.Text\n b B\n}")).toThrow("name their folder");
  });

  test("a generator that is never closed does not swallow the next model", () => {
    expect(() =>
      build(`${DATASOURCE}generator g {\n provider = "x"\nmodel A {\n id Int @id\n}`),
    ).toThrow(/schema\.prisma:[4-6]: /);
  });
});

describe("UUID layouts", () => {
  const layouts = (key: string, foreignKey = "", config = {}) => {
    const { models } = datamodelOf(
      "mysql",
      `model A {
        id Bytes @id @db.Binary(16) ${key}
        bs B[]
      }
      model B {
        aId Bytes @id @db.Binary(16) ${foreignKey}
        a   A     @relation(fields: [aId], references: [id])
      }`,
      parseConfig({ models: {}, ...config }),
    );
    return [...models.values()].map(
      ({ columns: [column] }) => column.uuid?.stored ?? column.scalar,
    );
  };

  test.each([
    ["", "plain"],
    ['@default(dbgenerated("(uuid_to_bin(uuid()))"))', "plain"],
    ['@default(dbgenerated("(uuid_to_bin(uuid(), 0))"))', "plain"],
    ['@default(dbgenerated("(uuid_to_bin(uuid(),1))"))', "swapped"],
    ['@default(dbgenerated("(UUID_TO_BIN(UUID(), TRUE))"))', "swapped"],
    ["/// @trellis.uuid(swapped)", "swapped"],
    ["/// @trellis.bytes", "Bytes"],
  ])("a key with %j is %s, and so is its foreign key", (attribute, layout) => {
    expect(layouts(attribute)).toEqual([layout, layout]);
  });

  test("the config sets one column's layout, or that of all which state none", () => {
    const uuid = { layout: "swapped" };
    expect(layouts("", "", { models: { A: { uuid: { id: "swapped" } } } })).toEqual([
      "swapped",
      "swapped",
    ]);
    expect(layouts("", "", { uuid })).toEqual(["swapped", "swapped"]);
    expect(layouts("/// @trellis.uuid(plain)", "", { uuid })).toEqual(["plain", "plain"]);
  });

  test("a column with no foreign key follows the keys' defaults, if they agree", () => {
    const layoutBeside = (...flags: number[]) => {
      const keyed = flags.map(
        (flag, n) =>
          `model M${n} {\n id Bytes @id @db.Binary(16) @default(dbgenerated("(uuid_to_bin(uuid(),${flag}))"))\n}`,
      );
      const visit = "model Visit {\n id Bytes @id @db.Binary(16)\n guestId Bytes @db.Binary(16)\n}";
      const { models } = datamodelOf("mysql", [...keyed, visit].join("\n"));
      return models.get("Visit").columns.map(({ uuid }) => uuid.stored);
    };
    expect(layoutBeside(1, 1)).toEqual(["plain", "swapped"]);
    expect(layoutBeside(1, 0)).toEqual(["plain", "plain"]);
    expect(layoutBeside()).toEqual(["plain", "plain"]);
  });

  test("marks that disagree, or are misspelt, are refused", () => {
    expect(() => layouts("/// @trellis.uuid(plain)", "/// @trellis.uuid(swapped)")).toThrow(
      'schema.prisma:6: B.aId is "swapped" and A.id is "plain"',
    );
    expect(() => layouts("/// @trellis.uid")).toThrow(
      "schema.prisma:2: @trellis.uid is not one of",
    );
  });
});
