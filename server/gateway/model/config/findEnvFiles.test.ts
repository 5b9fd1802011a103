import { expect, test } from "vitest";
import { createFolder } from "../../cli/testing/createFolder.ts";
import { findEnvFiles } from "./findEnvFiles.ts";
import { isEnvFile } from "./loadEnvFile.ts";

const ALL = { "package.json": "{}", ".env": "", "prisma/.env": "", "db/.env": "" };

test.each([
  ["the usual schema", { "prisma/schema.prisma": "" }, ".", undefined, [".env", "prisma/.env"]],
  ["a schema in the root", { "schema.prisma": "" }, ".", undefined, [".env", "prisma/.env"]],
  ["a named schema", {}, ".", "db/a.prisma", [".env", "db/.env"]],
  ["a named folder", {}, ".", "db/schema", [".env", "db/.env"]],
  ["a schema with none beside it", {}, ".", "other/a.prisma", [".env", "prisma/.env"]],
  [
    "a schema that package.json names",
    { "package.json": '{ "prisma": { "schema": "db/a.prisma" } }' },
    ".",
    undefined,
    [".env", "db/.env"],
  ],
  ["a folder of the package", {}, "db", undefined, [".env", "db/.env"]],
  ["a package in another", { "api/package.json": "{}" }, "api", undefined, []],
  ["a Prisma config", { "prisma.config.ts": "" }, ".", undefined, []],
])("the files for %s", (_, files, root, schema, expected) => {
  const { path } = createFolder({ ...ALL, ...files });
  const found = findEnvFiles(path(root), schema && path(schema));
  expect(found.filter(isEnvFile)).toEqual(expected.map(path));
});
