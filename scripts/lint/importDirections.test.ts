import { ESLint } from "eslint";
import tseslint from "typescript-eslint";
import { expect, test } from "vitest";

// The files are imaginary, so the compiler cannot know them.
const eslint = new ESLint({ overrideConfig: tseslint.configs.disableTypeChecked });

async function refusals(filePath: string, code: string) {
  const [{ messages, fatalErrorCount }] = await eslint.lintText(code, { filePath });
  expect(fatalErrorCount).toBe(0);
  return messages.filter(({ ruleId }) => /import/.test(ruleId));
}

test.each([
  ["server/gateway/data/sql/a.ts", 'import "../../../app/main.ts";'],
  ["server/gateway/a.ts", 'import type { User } from "../../prisma/generated/client.ts";'],
  ["server/gateway/a.ts", 'await import("../../web/src/App.tsx");'],
  ["server/gateway/wire/a.ts", 'export * from "../index.ts";'],
  ["server/gateway/wire/a.ts", 'import "node:crypto";'],
  ["server/app/a.ts", 'import "../gateway/index.ts";'],
  ["server/app/a.ts", 'type A = import("../gateway/index.ts").Db;'],
  ["server/app/a.ts", 'import "trellis-gateway/codegen";'],
  ["web/src/a.tsx", 'import "trellis-gateway";'],
  ["web/src/a.tsx", 'import "../../server/app/Platform.ts";'],
  ["web/src/a.tsx", 'import { gql } from "urql";'],
  ["web/src/a.tsx", 'import { useQuery } from "urql";'],
])("%s may not: %s", async (file, code) => {
  expect(await refusals(file, code)).toHaveLength(1);
});

test.each([
  ["server/gateway/data/sql/a.ts", 'import "../../wire/uuid.ts"; import "kysely";'],
  ["server/gateway/api/schema/a.ts", 'import "./b.ts"; import "../read/c.ts";'],
  ["server/gateway/features/features.ts", 'import "./brandNew/brandNewFeature.ts";'],
  ["server/app/a.ts", 'import "trellis-gateway"; import "../../prisma/demoData.ts";'],
  ["web/src/a.tsx", 'import "trellis-gateway/wire"; import "./generated/hooks.ts";'],
])("%s may: %s", async (file, code) => {
  expect(await refusals(file, code)).toEqual([]);
});

test.each([
  ["model/tree/a.ts", 'import "../../data/sql/Dialect.ts";', "model/", "data/"],
  [
    "api/read/a.ts",
    'import type { A } from "../schema/Derivation.ts";',
    "api/read/",
    "api/schema/",
  ],
  ["api/a.ts", 'type A = import("../pipeline/http/a.ts").A;', "api/", "pipeline/"],
  ["model/config/a.ts", 'declare module "../../cli/a.ts" {}', "model/", "cli/"],
  ["pipeline/http/a.ts", 'await import("../../features/cors/a.ts");', "pipeline/", "features/"],
  ["features/rest/a.ts", 'import "../cors/a.ts";', "features/rest/", "features/cors/"],
  ["features/cors/a.ts", 'export * from "../features.ts";', "features/cors/", "features/*.ts"],
  ["data/sql/a.ts", 'import "../../index.ts";', "data/", "*.ts"],
  ["data/sql/a.ts", 'import "../unlisted/a.ts";', "data/sql/", "data/unlisted/"],
  ["data/unlisted/a.ts", 'import "../sql/a.ts";', "data/unlisted/", "data/sql/"],
])("the gateway's %s may not reach upward or sideways: %s", async (file, code, from, to) => {
  const messages = (await refusals(`server/gateway/${file}`, code)).map(({ message }) => message);
  expect(messages).toEqual([
    `${from} may not import ${to}, which is not below it in scripts/lint/gatewayLayers.js`,
  ]);
});
