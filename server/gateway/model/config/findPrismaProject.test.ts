import { expect, test } from "vitest";
import { createFolder } from "../../cli/testing/createFolder.ts";
import { findPrismaProject } from "./findPrismaProject.ts";

test.each([
  [{ "prisma/schema.prisma": "" }, "prisma/schema.prisma"],
  [{ "schema.prisma": "" }, "schema.prisma"],
  [{ "prisma/schema/a.prisma": "" }, "prisma/schema"],
  [{ "package.json": '{ "prisma": { "schema": "db/a.prisma" } }' }, "db/a.prisma"],
  [{ "prisma.config.ts": 'export default { schema: "db" as string };', "schema.prisma": "" }, "db"],
  [{ ".config/prisma.mjs": 'export default { schema: "../db" };' }, "db"],
  [
    {
      "prisma7.config.ts": `import { defineConfig } from "@prisma/prisma7/config";
        export default defineConfig({ schema: "db" });`,
      "prisma.config.ts": 'import "@prisma/orm-postgres/config";',
    },
    "db",
  ],
])("in %j the schema is %s", async (files, schema) => {
  const { root, path } = createFolder(files);
  expect((await findPrismaProject(root)).schema).toBe(path(schema));
});

test.each([
  [{}, /^Found no Prisma schema in .*--schema/],
  [{ "package.json": "{" }, /^Cannot read .*package\.json: /],
  [
    { "prisma.config.ts": 'throw new Error("Not today");' },
    /^Cannot load .*prisma\.config\.ts: Not today/,
  ],
])("%j is explained", async (files, message) => {
  await expect(findPrismaProject(createFolder(files).root)).rejects.toThrow(message);
});
