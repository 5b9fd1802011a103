import { expect, test } from "vitest";
import { describeEachDatabase } from "../../testing/databases.ts";
import { blueprintOf, useGateway } from "../../testing/startGateway.ts";
import { checkTables } from "./checkTables.ts";

const schema = (noteFields = "", models = "") => `
  model Note {
    id   Int    @id
    text String @map("odd text")
    ${noteFields}
    @@map("notes")
  }
  ${models}`;
const HEAD = "The database lacks what the config serves. Has it been migrated?";

describeEachDatabase("the check of tables", (target) => {
  const gateway = useGateway(target, schema());
  const check = (models: string, config = {}) =>
    checkTables(blueprintOf(target.provider, models, config), gateway.database).then(
      () => [],
      ({ message }) => message.split("\n  "),
    );
  const ahead = schema(
    'stars Int? @map("star_count")\n draft Boolean?\n tags Tag[]',
    "model Tag {\n id Int @id\n notes Note[]\n}",
  );

  test("names each table and column that is absent", async () => {
    expect(await check(ahead)).toEqual([
      HEAD,
      "the column notes.star_count",
      "the column notes.draft",
      "the table Tag",
      "the table _NoteToTag",
    ]);
  });

  test("passes over what is not served", async () => {
    const models = { Note: { read: true, fields: { except: ["stars", "draft"] } }, Tag: {} };
    expect(await check(ahead, { models })).toEqual([]);
  });

  test("takes one statement for fifty tables, and does not list them all", async () => {
    const models = Array.from({ length: 100 }, (_, n) => `model M${n} {\n id Int @id\n}`);
    const blueprint = blueprintOf(target.provider, models.join("\n"));
    const faults = await checkTables(blueprint, gateway.database).catch(({ message }) => message);
    expect(faults.split("\n  ").slice(-2)).toEqual(["the table M19", "and perhaps more"]);

    for (const { table } of blueprint.datamodel.models.values()) table.name = "notes";
    let statements = 0;
    const read = (statement) => (statements++, gateway.database.read(statement));
    await checkTables(blueprint, { ...gateway.database, read });
    expect(statements).toBe(2);
  });
});
