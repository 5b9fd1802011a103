import { expect, test } from "vitest";
import { pglite } from "../../../../testing/databases.ts";
import { OPEN, useGateway } from "../../../../testing/startGateway.ts";

const gateway = useGateway(pglite, "model Note {\n id Int @id\n}", { models: { Note: OPEN } });

test("a read that runs PGlite out of memory is refused as too large, and is no outage", async () => {
  const run = (text: string) =>
    gateway.db.$unguarded.$executeRaw(Object.assign([text], { raw: [text] }));
  await run(
    `CREATE FUNCTION exhaust() RETURNS int LANGUAGE plpgsql AS 'BEGIN RAISE out_of_memory; END'`,
  );
  await run(`DROP TABLE "Note"`);
  await run(`CREATE VIEW "Note" AS SELECT exhaust() AS id`);
  expect(await gateway.error("{ notes { nodes { id } } }")).toEqual({
    code: "BAD_REQUEST",
    limit: "maxResponseBytes",
    message: "The answer is larger than the database can build. Ask for less of it.",
  });
});
