import { expect, test } from "vitest";
import { datamodelOf } from "../../testing/startGateway.ts";
import { starterConfig } from "./starterFiles.ts";

test.each([
  ["@db.UnsignedInt", true],
  ["@db.UnsignedSmallInt", false],
])("a new config for a column of %s sets unsignedInts: %s", (native, isSet) => {
  const datamodel = datamodelOf("mysql", `model Host {\n  ip Int @id ${native}\n}`);
  const config = starterConfig(datamodel, { client: "./client", schema: undefined });
  expect(config.includes("unsignedInts: true,")).toBe(isSet);
});
