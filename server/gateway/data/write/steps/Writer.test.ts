import pg from "pg";
import { expect, onTestFinished, test, vi } from "vitest";
import { describeWith } from "../../../../../testing/services.ts";
import { useGateway } from "../../../testing/startGateway.ts";

const MODELS = `
  model Shelf {
    id    Int    @id
    name  String @default("")
    books Book[]
  }
  model Book {
    id      Int   @id
    shelfId Int
    shelf   Shelf @relation(fields: [shelfId], references: [id], onDelete: Cascade)
  }`;

const WAITING = "SELECT 1 FROM pg_locks WHERE pg_backend_pid() = ANY (pg_blocking_pids(pid))";

describeWith("PostgreSQL", "a write that waits for a lock", (serverUrl) => {
  const isEmpty = () => ({ books: { none: {} } });
  const gateway = useGateway({ name: "PostgreSQL", provider: "postgresql", serverUrl }, MODELS, {
    models: { Shelf: { read: true, update: isEmpty, delete: isEmpty }, Book: { read: true } },
  });

  test.each([
    [1, "deleteShelf(id: 1) { id }"],
    [2, "deleteShelves(where: { id: { equals: 2 } }) { count }"],
    [3, 'updateShelf(id: 3, data: { name: "x" }) { id }'],
    [4, 'updateShelves(where: { id: { equals: 4 } }, data: { name: "x" }) { count }'],
  ])("meets its rule as the holder left things: %i, %s", async (id, field) => {
    await gateway.db.$unguarded.shelf.create({ data: { id } });
    const holder = new pg.Client(gateway.databaseUrl);
    await holder.connect();
    onTestFinished(() => holder.end());
    await holder.query(`BEGIN; SELECT 1 FROM "Shelf" WHERE id = ${id} FOR UPDATE`);
    await holder.query(`INSERT INTO "Book" VALUES (${id}, ${id})`);

    const answer = gateway.request(`mutation { ${field} }`, {}, {});
    await vi.waitFor(
      async () => expect((await holder.query(WAITING)).rowCount).toBeGreaterThan(0),
      20_000,
    );
    await holder.query("COMMIT");
    await answer;
    expect(await gateway.db.$unguarded.shelf.findUnique({ where: { id } })).toEqual({
      id,
      name: "",
    });
  });
});
