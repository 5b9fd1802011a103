import { expect, test } from "vitest";
import { createFolder } from "../../cli/testing/createFolder.ts";
import { runTrellis } from "../../cli/testing/runTrellis.ts";
import { loadBlueprint } from "../../startup/createGateway.ts";

const MODEL = "model Note {\n  id Int @id\n}\n";
const SEVEN = `datasource db {\n  provider = "sqlite"\n}\n${MODEL}`;
const EIGHT = `// use prisma-8\n\n${MODEL}`;
const EMITTED = '{ "schemaVersion": "1", "targetFamily": "sql", "target": "postgres" }';
const BUILDER = 'import {\n  defineContract,\n} from "@prisma/orm-postgres/contract-builder";';
const CONFIG = `import { definePrismaConfig } from "prisma/config";
  export default definePrismaConfig({});`;
const REFUSAL =
  "belongs to Prisma 8, whose schema format is not supported. Trellis serves the schemas of Prisma 5, 6 and 7.";

const load = (files, schema) =>
  loadBlueprint({ schema, models: { Note: { read: true } } }, createFolder(files).root);

test.each([
  ["prisma/schema.prisma", EIGHT],
  ["prisma/schema.prisma", `\uFEFF\r\n  //use  prisma-next \r\n${MODEL}`],
  ["prisma/schema.prisma", `// use prisma-8\n${SEVEN}`],
  ["prisma/schema.prisma", `namespace public {\n${MODEL}}`],
  ["prisma/schema/b.prisma", EIGHT, { "prisma/schema/a.prisma": SEVEN }],
  ["src/prisma/contract.prisma", EIGHT],
  ["prisma/contract.prisma", MODEL, { "prisma/contract.json": EMITTED }],
  ["prisma/contract.ts", BUILDER],
  ["src/contract.json", EMITTED],
  ["prisma.config.ts", CONFIG],
  ["prisma.config.ts", CONFIG, { "prisma/schema.prisma": MODEL }],
  ["prisma.config.ts", "import { defineConfig } from '@prisma/orm-postgres/config';"],
  ["prisma-next.config.ts", ""],
])("case %#: a project is refused for its %s", async (path, text, others = {}) => {
  await expect(load({ [path]: text, ...others })).rejects.toThrow(`${path} ${REFUSAL}`);
});

test.each([
  ["db/notes.prisma", EIGHT, "db/notes.prisma"],
  ["db/notes.ts", BUILDER, "db/notes.ts"],
  ["db/notes.json", EMITTED, "db/notes.json"],
  ["db/contract.ts", BUILDER, "db"],
])("%s is refused when the config names it", async (path, text, schema) => {
  await expect(load({ [path]: text }, schema)).rejects.toThrow(`${path} ${REFUSAL}`);
});

test.each([
  { "prisma/schema.prisma": `// use prisma-8-style names\n${SEVEN}` },
  { "prisma/schema.prisma": `// To upgrade, start with:\n// use prisma-8\n${SEVEN}` },
  { "prisma/schema.prisma": SEVEN, "prisma/schema.json": EMITTED },
  { "prisma/schema.prisma": SEVEN, "prisma/contract.prisma": EIGHT, "prisma.config.ts": CONFIG },
  {
    "prisma/schema/a.prisma": SEVEN,
    "prisma/schema/contract.prisma": "model Contract {\n id Int @id\n}",
  },
  {
    "db/a.prisma": SEVEN,
    "prisma.config.ts": `// import { definePrismaConfig } from "@prisma/cli-engine";
      export default { schema: "db" };`,
  },
])("case %#: a Prisma 7 schema is served", async (files) => {
  expect((await load(files)).datamodel.provider).toBe("sqlite");
});

test("a file that is only called contract is no sign", async () => {
  const files = { "prisma/contract.prisma": MODEL, "src/contract.json": '{ "abi": [] }' };
  await expect(load(files)).rejects.toThrow("Found no Prisma schema");
  await expect(load(files, "prisma/contract.prisma")).rejects.toThrow("has no datasource");
});

// The other commands find their schema as `schema` does.
test.each(["schema", "init", "generate"])("trellis %s says so", async (command) => {
  const { root } = createFolder({
    "prisma.config.ts": CONFIG,
    "trellis.config.ts": "export default { models: {} };",
  });
  expect(await runTrellis(root, command).exited).toEqual({
    code: 1,
    stdout: "",
    stderr: `${root}/prisma.config.ts ${REFUSAL}\n`,
  });
});
