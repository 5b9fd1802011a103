import { expect, test } from "vitest";
import { describeWith, runSql } from "../../../../../../testing/services.ts";
import { createNotes, openNotes } from "../../../database/testing/openNotes.ts";
import { openSession } from "../../../database/testing/openSession.ts";
import { startRelay } from "../../../database/testing/startRelay.ts";

const MODELS = `model Thing {
  id    Int      @id
  ratio Float
  at    DateTime @db.Timestamptz(3)
  bytes Bytes
  text  String
  @@map("thing")
}`;

const ODD_DEFAULTS = {
  extra_float_digits: "-5",
  TimeZone: "'Asia/Kathmandu'",
  DateStyle: "'SQL, DMY'",
  IntervalStyle: "iso_8601",
  bytea_output: "escape",
  client_encoding: "LATIN1",
  standard_conforming_strings: "off",
  default_transaction_isolation: "serializable",
  default_transaction_deferrable: "on",
};

describeWith("PostgreSQL", "a session's settings", (serverUrl) => {
  test("a database's odd defaults change nothing that is read or written", async () => {
    const databaseUrl = await createNotes(serverUrl);
    const check = await openSession(databaseUrl);
    const name = new URL(databaseUrl).pathname.slice(1);
    await check(
      "CREATE TABLE thing (id int PRIMARY KEY, ratio float8, at timestamptz(3), bytes bytea, text text)",
    );
    for (const [setting, value] of Object.entries(ODD_DEFAULTS))
      await check(`ALTER DATABASE ${name} SET ${setting} = ${value}`);
    const { gateway, sql } = await openNotes({ databaseUrl }, {}, MODELS);

    const at = new Date("2024-03-04T05:06:07.089Z");
    const data = { id: 1, ratio: 0.1 + 0.2, at, bytes: new Uint8Array([0, 92, 255]), text: "é€\\" };
    expect(await gateway.db.thing.create({ data })).toEqual(data);
    expect(await gateway.db.thing.findMany({ where: { ratio: data.ratio, at } })).toEqual([data]);
    expect(await sql("SELECT * FROM thing")).toEqual([data]);
    expect(await check("SELECT at, text FROM thing")).toEqual([{ at, text: data.text }]);
    expect(await sql("SELECT interval '1 day'::text AS span, '\\n' AS text")).toEqual([
      { span: "1 day", text: "\\n" },
    ]);
  });

  test("the role's own search path stays, unless the URL names a schema", async () => {
    const databaseUrl = await createNotes(serverUrl);
    const name = new URL(databaseUrl).pathname.slice(1);
    await runSql(databaseUrl, `ALTER DATABASE ${name} SET search_path = public, extensions`);
    const { sql } = await openNotes({ databaseUrl });
    expect(await sql("SHOW search_path")).toEqual([{ search_path: "public, extensions" }]);
  });

  test("a transaction can still choose its isolation level", async () => {
    const { gateway } = await openNotes({ databaseUrl: await createNotes(serverUrl) });
    const level = await gateway.db.$unguarded.$transaction(async (tx) => {
      await tx.$executeRaw`SET TRANSACTION ISOLATION LEVEL SERIALIZABLE`;
      return tx.$queryRaw`SHOW transaction_isolation`;
    });
    expect(level).toEqual([{ transaction_isolation: "serializable" }]);
  });

  test("a read is one round trip, in which nothing is parsed once it has recurred", async () => {
    const relay = await startRelay(await createNotes(serverUrl));
    const { ask } = await openNotes({ databaseUrl: `${relay.url}?connection_limit=1` });
    const read = () => ask("{ note(id: 1) { text } }");
    for (let use = 0; use < 3; use++) await read();
    relay.sent.length = 0;
    expect((await read()).data.note.text).toBe("first");

    const sent = Buffer.concat(relay.sent);
    let types = "";
    for (let at = 0; at < sent.length; at += 1 + sent.readInt32BE(at + 1))
      types += String.fromCharCode(sent[at]);
    // Bind and Execute for BEGIN, the settings, the read and COMMIT, and then one Sync.
    expect(types).toBe("BEBEBEBES");
  });
});
