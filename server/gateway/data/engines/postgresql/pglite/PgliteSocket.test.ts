import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { pglite } from "../../../../testing/databases.ts";
import { OPEN, useGateway } from "../../../../testing/startGateway.ts";

const SCHEMA = `
  datasource db {
    provider = "postgresql"
  }
  model Note {
    id   Int    @id
    text String
  }`;

const gateway = useGateway(pglite, SCHEMA, { models: { Note: OPEN } });

function liveBytes() {
  setFlagsFromString("--expose-gc");
  runInNewContext("gc")();
  return process.memoryUsage().heapUsed;
}

test("PGlite keeps none of the results that it has sent", async () => {
  await gateway.db.note.create({ data: { id: 1, text: "€".padEnd(500_000, "x") } });
  const before = liveBytes();
  // 40 MB in all, at two bytes a character.
  for (let turn = 0; turn < 40; turn++) {
    await gateway.db.note.findMany();
    gateway.statements.length = 0;
  }
  expect(liveBytes() - before).toBeLessThan(20e6);
});
