import { expect, test } from "vitest";
import { datamodelOf } from "../../testing/startGateway.ts";
import { starterConfig, starterOperation } from "./starterFiles.ts";

test.each([
  ["@db.UnsignedInt", true],
  ["@db.UnsignedSmallInt", false],
])("a new config for a column of %s sets unsignedInts: %s", (native, isSet) => {
  const datamodel = datamodelOf("mysql", `model Host {\n  ip Int @id ${native}\n}`);
  const config = starterConfig(datamodel, { client: "./client", schema: undefined });
  expect(config.includes("unsignedInts: true,")).toBe(isSet);
});

test.each([
  [["Session", "Member", "Post"], "Post"],
  [["Session", "Member"], "Session"],
])("of %j, the first query is for %s", (names, expected) => {
  const models = names.map(
    (name) =>
      `model ${name} {\n  id Int @id\n  ${name === "Member" ? "password" : "data"} String\n}`,
  );
  expect(starterOperation(datamodelOf("mysql", models.join("\n")))?.model).toBe(expected);
});
