import { Linter } from "eslint";
import { expect, test } from "vitest";
import { unguardedReasons } from "./unguardedReasons.js";

const refusals = (code: string) =>
  new Linter()
    .verify(code, {
      plugins: { trellis: { rules: { unguardedReasons } } },
      rules: { "trellis/unguardedReasons": "error" },
    })
    .map(({ ruleId }) => ruleId);

test.each([
  "db.$unguarded.user.count();",
  'db["$unguarded"].user.count();',
  "export function count({ $unguarded: db }) {}",
  "// Counts the users.\ndb.$unguarded.user.count();",
  "// Unguarded:\ndb.$unguarded.user.count();",
  "// Unguarded: no viewer.\nfirst();\ndb.$unguarded.user.count();",
  "// Unguarded: no viewer.\nconst fields = { resolve: () => db.$unguarded.user.count() };",
])("refuses %j", (code) => {
  expect(refusals(code)).toEqual(["trellis/unguardedReasons"]);
});

test.each([
  "// Unguarded: no viewer.\nconst count = await db.$unguarded.user.count();",
  "/** Counts.\n * Unguarded: no viewer. */\nexport function count() { a.$unguarded; b.$unguarded; }",
  "const fields = {\n// Unguarded: no viewer.\nresolve() { run(() => db.$unguarded); } };",
])("allows %j", (code) => {
  expect(refusals(code)).toEqual([]);
});
