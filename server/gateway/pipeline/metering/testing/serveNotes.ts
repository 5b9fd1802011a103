// A program, which the tests run under a small heap. It tells its parent its port.
import { createServer } from "node:http";
import { createGateway } from "../../../index.ts";
import { handWritten, range } from "./notes.ts";

const OPEN = { read: true, create: true, update: true, subscriptions: true };
const [databaseUrl, rows] = process.argv.slice(2);
const gateway = await createGateway(
  {
    schema: "schema.prisma",
    models: { Owner: OPEN, Note: OPEN },
    extend: [handWritten],
    trustProxy: 1,
    cache: { ttlSeconds: { Owner: 60, Note: 60 } },
    idempotency: true,
  },
  { databaseUrl },
);

async function addRows() {
  const db = gateway.db.$unguarded;
  // One character outside Latin-1 doubles what a string takes.
  const names = ["x".repeat(900_000), `€${"x".repeat(900_000)}`, "small"];
  await db.owner.createMany({ data: names.map((name, index) => ({ id: index + 1, name })) });
  await db.note.createMany({
    data: range(200).map((id) => ({ id, text: "", ownerId: id <= 100 ? 1 : 2 })),
  });
  await db.note.create({
    data: { id: 201, text: names[0], meta: Array(300_000).fill({}), ownerId: 3 },
  });
}

if (rows === "with rows") await addRows();
const server = createServer(gateway.listener);
server.listen(0, "127.0.0.1", () => process.send(server.address().port));
process.on("disconnect", () => process.exit());
