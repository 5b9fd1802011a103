import { expect, onTestFinished, test } from "vitest";
import { describeWith, runSql } from "../../../../../testing/services.ts";
import { createNotes, openNotes } from "../testing/openNotes.ts";
import { startMariadb } from "../testing/startMariadb.ts";

const WRITES = [
  'createNote(data: { id: 2, text: "new" }) { id }',
  'updateNote(id: 1, data: { text: "new" }) { id }',
  'updateNotes(where: { id: { gt: 0 } }, data: { text: "new" }) { count }',
  "deleteNote(id: 1) { id }",
];

async function expectReadOnly(databaseUrl: string) {
  const { ask } = await openNotes({ databaseUrl });
  for (const write of WRITES) {
    const { error } = await ask(`mutation { ${write} }`);
    expect(error, write).toEqual({ code: "FORBIDDEN", message: "The database is read-only." });
  }
  expect((await ask("{ notes { nodes { text } } }")).data.notes.nodes).toEqual([{ text: "first" }]);
}

describeWith("PostgreSQL", "PostgreSQL", (serverUrl) => {
  test("with default_transaction_read_only serves reads and refuses writes", async () => {
    const url = await createNotes(serverUrl);
    const name = new URL(url).pathname.slice(1);
    await runSql(serverUrl, `ALTER DATABASE ${name} SET default_transaction_read_only = on`);
    await expectReadOnly(url);
  });
});

describeWith("MariaDB", "MariaDB", () => {
  test("with --read-only serves reads and refuses writes", async () => {
    const server = await startMariadb(["--read-only", "--skip-name-resolve"]);
    onTestFinished(server.remove);
    const url = new URL(await createNotes(server.url));
    await runSql(url.href, `CREATE USER app; GRANT ALL ON ${url.pathname.slice(1)}.* TO app`);
    url.username = "app";
    await expectReadOnly(url.href);
  }, 120_000);
});
