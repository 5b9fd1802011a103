import { ESLint } from "eslint";
import tseslint from "typescript-eslint";
import { expect, test } from "vitest";

// The files are imaginary, so the compiler cannot know them.
const eslint = new ESLint({ overrideConfig: tseslint.configs.disableTypeChecked });

async function refusals(file: string, code: string) {
  const filePath = `server/gateway/${file}`;
  const [{ messages, fatalErrorCount }] = await eslint.lintText(code, { filePath });
  expect(fatalErrorCount).toBe(0);
  const own = messages.filter(({ ruleId }) => /restricted-syntax|import-directions/.test(ruleId));
  return [...new Set(own.map(({ message }) => message))];
}

test.each([
  "if (provider === other) run();",
  "if (other !== store.datamodel.provider) run();",
  'if (renamed === "sqlite") run();',
  "switch (datamodel.provider) { default: }",
  'switch (renamed) { case "mysql": }',
  "run(TABLE[datamodel.provider]);",
  "run(SERVERS.includes(provider));",
])("only an engine or the schema parser may have: %s", async (code) => {
  for (const file of ["data/write/a.ts", "data/engines/a.ts", "model/datamodel/a.ts"]) {
    expect(await refusals(file, code)).toEqual([
      "Do not ask which provider this is. Add what differs to Engine, Dialect or ProviderTraits.",
    ]);
  }
  for (const file of ["data/engines/mysql/sql/a.ts", "model/datamodel/parseSchema.ts"])
    expect(await refusals(file, code)).toEqual([]);
});

test("a provider's name may be passed on", async () => {
  const code = "run({ activeProvider: datamodel.provider }, `compiler.${provider}`);";
  expect(await refusals("data/store/a.ts", code)).toEqual([]);
});

test.each([
  ["data/store/a.ts", 'import "../engines/mysql/a.ts";'],
  ["data/engines/a.ts", 'await import("./mysql/a.ts");'],
  ["tools/backup/a.ts", 'import type { A } from "../../data/engines/mysql/sql/a.ts";'],
])("%s may not import an engine: %s", async (file, code) => {
  expect(await refusals(file, code)).toEqual([
    "Only data/engines/engines.ts may import data/engines/mysql/. Add what you need to Engine or Dialect.",
  ]);
});

test.each([
  ["data/engines/engines.ts", 'import "./mysql/mysqlEngine.ts";'],
  ["data/engines/mysql/a.ts", 'import "./sql/a.ts";'],
  ["data/store/a.ts", 'import "../engines/engines.ts";'],
  ["tools/backup/a.ts", 'import "../../data/engines/postgresql/pglite/a.ts";'],
])("%s may: %s", async (file, code) => {
  expect(await refusals(file, code)).toEqual([]);
});
