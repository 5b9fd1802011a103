import { randomUUID } from "node:crypto";
import { existsSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { describeWith, runSql } from "../../../../../testing/services.ts";
import { createFolder } from "../../../cli/testing/createFolder.ts";
import { SOON } from "../../database/testing/lockNotes.ts";
import { createNotes, openNotes } from "../../database/testing/openNotes.ts";
import { openSession } from "../../database/testing/openSession.ts";
import { startMariadb } from "../../database/testing/startMariadb.ts";
import { sessionSettings } from "./sessionSettings.ts";

const READ = "{ note(id: 1) { text } }";

describeWith("MySQL", "a caching_sha2_password account", (serverUrl) => {
  /** Setting its password drops it from the server's login cache, just as a restart does. */
  async function createAccount() {
    const url = new URL(await createNotes(serverUrl));
    const user = `trellis_${randomUUID().slice(0, 8)}`;
    const identified = "IDENTIFIED WITH caching_sha2_password BY 'p@ss/é'";
    await runSql(
      serverUrl,
      `CREATE USER ${user} ${identified}; GRANT ALL ON ${url.pathname.slice(1)}.* TO ${user}`,
    );
    onTestFinished(() => runSql(serverUrl, `DROP USER ${user}`));
    Object.assign(url, { username: user, password: encodeURIComponent("p@ss/é") });
    return {
      url: url.href,
      async restart() {
        await runSql(serverUrl, `ALTER USER ${user} ${identified}`);
        const list = `SELECT id FROM information_schema.processlist WHERE user = '${user}'`;
        for (const { id } of await runSql(serverUrl, list)) await runSql(serverUrl, `KILL ${id}`);
      },
    };
  }

  async function expectToOutlastRestart(databaseUrl: string, restart: () => Promise<void>) {
    const { ask } = await openNotes({ databaseUrl: `${databaseUrl}&connection_limit=1` });
    expect((await ask(READ)).data.note.text).toBe("first");
    await restart();
    await vi.waitUntil(async () => (await ask(READ)).data?.note?.text === "first", SOON);
  }

  test.each(["", "ssl-mode=REQUIRED"])("works with a cold cache, given ?%s", async (query) => {
    const { url, restart } = await createAccount();
    await expectToOutlastRestart(`${url}?${query}`, restart);
  });

  test("works with a cold cache over the server's socket", async ({ skip }) => {
    const [{ socket }] = await runSql(serverUrl, "SELECT @@socket AS socket");
    skip(!existsSync(socket), "The server's socket is not on this machine.");
    const { url, restart } = await createAccount();
    await expect(openNotes({ databaseUrl: `${url}?socket=${socket}&ssl=false` })).rejects.toThrow(
      "Over a socket, a caching_sha2_password account needs TLS.",
    );
    await expectToOutlastRestart(`${url}?socket=${socket}`, restart);
  });

  test("that may not fetch the server's key says what to add, and works when given it", async () => {
    const { url, restart } = await createAccount();
    const databaseUrl = `${url}?allowPublicKeyRetrieval=false`;
    await expect(openNotes({ databaseUrl })).rejects.toThrow("cachingRsaPublicKey=PATH");
    const [{ Value }] = await runSql(
      serverUrl,
      "SHOW STATUS LIKE 'Caching_sha2_password_rsa_public_key'",
    );
    const path = createFolder({ "key.pem": Value }).path("key.pem");
    await expectToOutlastRestart(`${databaseUrl}&cachingRsaPublicKey=${path}`, restart);
  });
});

for (const service of ["MariaDB", "MySQL"] as const) {
  describeWith(service, `a session on ${service}`, (serverUrl) => {
    test("a write does not wait for a row's lock much longer than the limit", async () => {
      const databaseUrl = await createNotes(serverUrl);
      const { ask, sql } = await openNotes(
        { databaseUrl },
        { limits: { statementTimeoutMs: 300 } },
      );
      const other = await openSession(databaseUrl);
      await other("BEGIN");
      await other("INSERT INTO note VALUES (2, '')");
      const { error } = await ask('mutation { createNote(data: { id: 2, text: "" }) { id } }');
      expect(error.code).toBe(service === "MySQL" ? "CONFLICT" : "BAD_REQUEST");
      if (service === "MySQL")
        expect(await sql("SELECT CONCAT(@@innodb_lock_wait_timeout) AS s")).toEqual([{ s: "2" }]);
    });

    test("keeps the modes that say what may be stored, and none that changes a meaning", async () => {
      const session = await openSession(serverUrl);
      await session("SET sql_mode = 'ANSI,NO_BACKSLASH_ESCAPES,NO_AUTO_VALUE_ON_ZERO'");
      const mode = async () => (await session("SELECT @@sql_mode AS mode"))[0].mode;
      const settings = { readOnly: false, statementTimeoutMs: 1000 };
      for (const statement of sessionSettings(service.toLowerCase(), await mode(), settings))
        await session(statement);
      expect(await mode()).toBe("NO_AUTO_VALUE_ON_ZERO,STRICT_ALL_TABLES");
    });
  });
}

describeWith("MariaDB", "a server with odd defaults", () => {
  test("changes nothing that is read or written", async () => {
    const server = await startMariadb(["--skip-character-set-client-handshake"]);
    onTestFinished(server.remove);
    const databaseUrl = await createNotes(server.url);
    const check = await openSession(databaseUrl);
    await check("SET NAMES utf8mb4");
    await check("ALTER TABLE note MODIFY text char(30) CHARACTER SET utf8mb4 NOT NULL");
    await check(`SET GLOBAL sql_select_limit = 1, GLOBAL autocommit = 0, GLOBAL sql_safe_updates = 1,
      GLOBAL completion_type = 'RELEASE', GLOBAL max_join_size = 1, GLOBAL time_zone = '+05:45',
      GLOBAL sql_mode = 'ORACLE,ANSI_QUOTES,NO_BACKSLASH_ESCAPES,PAD_CHAR_TO_FULL_LENGTH,EMPTY_STRING_IS_NULL,ONLY_FULL_GROUP_BY'`);
    const { gateway, sql } = await openNotes({ databaseUrl: `${databaseUrl}?connection_limit=1` });
    const { note, $unguarded } = gateway.db;

    const rows = ["first", "", "a\\'é😀%"].map((text, index) => ({ id: index + 1, text }));
    for (const data of rows.slice(1)) expect(await note.create({ data })).toEqual(data);
    expect(await note.findMany()).toEqual(rows);
    expect(await note.findMany({ where: { text: { contains: "\\" } } })).toEqual([rows[2]]);
    expect(await sql("SELECT * FROM note")).toEqual(rows);
    expect(await check("SELECT * FROM note")).toEqual(rows);
    expect(await $unguarded.$executeRaw`UPDATE note SET text = 'x'`).toBe(3);
    // A read that had left a transaction open would hold the table.
    await note.count();
    await check("SET lock_wait_timeout = 5");
    await check("DROP TABLE note");
  });

  test("that is too old is refused by name", async () => {
    const server = await startMariadb(["--version=10.6.18-MariaDB"]);
    onTestFinished(server.remove);
    await expect(openNotes({ databaseUrl: server.url })).rejects.toThrow(
      "The server is MariaDB 10.6.18, and the gateway needs 10.7 or later.",
    );
  });
});
