import { randomUUID } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import mariadb from "mariadb";
import pg from "pg";
import { pino } from "pino";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { createDatabase, runSql } from "../../../testing/services.ts";
import { assembleGateway } from "../startup/assembleGateway.ts";
import { connect } from "../startup/createGateway.ts";
import { describeEachDatabase, type TestDatabase } from "../testing/databases.ts";
import { OPEN, startGateway } from "../testing/startGateway.ts";

const MODELS = `
  model owner {
    id    Int    @id
    items item[]
  }
  model item {
    id      Int     @id @default(autoincrement())
    title   String? @map("name")
    size    Int?
    code    Int?    @unique
    secret  String? @default("hush")
    ownerId Int?    @map("owner_id")
    owner   owner?  @relation(fields: [ownerId], references: [id], onDelete: Restrict)
    tags    tag[]
  }
  model tag {
    id    Int    @id
    items item[]
  }`;
const CONFIG = {
  models: { owner: OPEN, tag: OPEN, item: { ...OPEN, fields: { except: ["secret"] } } },
};

/** A case may give its own definition of a column, and more of the table's. */
function tables({ more = "", after = "", ...own }) {
  const columns = {
    id: "integer PRIMARY KEY",
    name: "text",
    size: "int",
    code: "int UNIQUE",
    secret: "text",
    owner_id: "int",
    ...own,
  };
  const definitions = Object.entries(columns).map((pair) => pair.join(" "));
  return `
    CREATE TABLE owner (id int PRIMARY KEY);
    CREATE TABLE tag (id int PRIMARY KEY);
    CREATE TABLE other (id int PRIMARY KEY, size int NOT NULL);
    CREATE TABLE "_itemTotag" ("A" int, "B" int, UNIQUE ("A", "B"));
    CREATE TABLE item (${[...definitions, more].filter(Boolean).join(", ")}) ${after};
    INSERT INTO owner VALUES (1);
    INSERT INTO tag VALUES (1), (2);
    INSERT INTO other VALUES (1, 1), (2, 2);
    INSERT INTO "_itemTotag" VALUES (1, 1);`;
}
const ROWS = "INSERT INTO item (id, name, size, code) VALUES (1, 'a', 1, 1), (2, 'hush', 2, 2)";

const trigger = (body, event = "BEFORE INSERT OR UPDATE OR DELETE ON item") => `
  CREATE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN ${body}; RETURN NULL; END $$;
  CREATE ${event.includes("DEFERRED") ? "CONSTRAINT" : ""} TRIGGER t ${event}
    FOR EACH ROW EXECUTE FUNCTION refuse()`;
/** As MySQL and SQLite have them: one for each event. */
const triggers = (body, table = "item") =>
  ["INSERT", "UPDATE", "DELETE"]
    .map((on) => `CREATE TRIGGER on_${on} BEFORE ${on} ON ${table} FOR EACH ROW BEGIN ${body}; END`)
    .join(";");
const view = (query) => `ALTER TABLE item RENAME TO base; CREATE VIEW item AS SELECT ${query}`;
const policies = (table, ...rules) =>
  [
    `ALTER TABLE ${table} ENABLE ROW LEVEL SECURITY`,
    ...["SELECT USING (true)", ...rules].map(
      (rule, n) => `CREATE POLICY p${n} ON ${table} FOR ${rule}`,
    ),
  ].join(";");

const SET = ["create", "update"];
const ALL = [...SET, "delete"];
const LINKS = ["connect", "disconnect"];
const conflict = (...fields) => ({ code: "CONFLICT", fields });
const invalid = (field = undefined) => ({ code: "VALIDATION_ERROR", field });
const FORBIDDEN = { code: "FORBIDDEN" };

/**
 * `on` says how to set a case up, by engine, by provider or for `all`: SQL to run once the rows are
 * in, or `{ table, sql, grants }` and whatever differs there. Each way of writing `data` must fail.
 */
const CASES = [
  ...["item_code_key", "code"].map((index) => ({
    name: `a unique key whose index is called ${index}`,
    on: { all: { table: { code: "int" }, sql: `CREATE UNIQUE INDEX ${index} ON item (code)` } },
    data: { code: 2 },
    error: conflict("code"),
    log: { cause: "unique" },
  })),
  {
    name: "a unique index that the schema does not show",
    on: {
      all: "CREATE UNIQUE INDEX one_each ON item (size)",
      mysql: { sql: "CREATE UNIQUE INDEX one_each ON item (size)", error: conflict() },
    },
    data: { size: 2, code: 7 },
    error: conflict("size"),
  },
  {
    name: "a partial unique index",
    on: {
      postgresql: "CREATE UNIQUE INDEX one_each ON item (name) WHERE id > 0",
      sqlite: "CREATE UNIQUE INDEX one_each ON item (name) WHERE id > 0",
    },
    data: { title: "hush" },
    error: conflict("title"),
  },
  {
    name: "a unique index on an expression",
    on: { all: "CREATE UNIQUE INDEX one_each ON item ((abs(size)))", MariaDB: null },
    data: { size: -2 },
    error: conflict(),
    log: { constraint: "one_each" },
  },
  {
    name: "a unique index with a hidden field",
    on: {
      all: "UPDATE item SET secret = 'hush'; CREATE UNIQUE INDEX one_each ON item (secret, size)",
      mysql: null,
    },
    data: { size: 2 },
    error: conflict("size"),
    log: { columns: ["secret", "size"] },
  },
  {
    name: "a deferred unique constraint",
    on: { postgresql: "ALTER TABLE item ADD CONSTRAINT one_each UNIQUE (size) INITIALLY DEFERRED" },
    data: { size: 2 },
    error: conflict("size"),
    log: { constraint: "one_each" },
  },
  ...["", "INITIALLY DEFERRED"].map((when) => ({
    name: `an exclusion constraint ${when}`,
    on: { postgresql: `ALTER TABLE item ADD CONSTRAINT apart EXCLUDE (size WITH =) ${when}` },
    data: { size: 2 },
    error: conflict("size"),
    log: { cause: "exclusion", constraint: "apart" },
  })),
  {
    name: "a foreign key that the schema does not show",
    on: {
      all: { table: { more: "FOREIGN KEY (size) REFERENCES other (id)" } },
      sqlite: { table: { size: "int REFERENCES other" }, error: conflict() },
    },
    data: { size: 9 },
    error: conflict("size"),
  },
  {
    name: "a deferred foreign key",
    on: {
      all: { table: { size: "int REFERENCES other DEFERRABLE INITIALLY DEFERRED" } },
      mysql: null,
    },
    data: { size: 9 },
    error: conflict(),
    log: { cause: "foreignKey" },
  },
  ...["", "ON DELETE RESTRICT", "DEFERRABLE INITIALLY DEFERRED"].map((how) => ({
    name: `a foreign key from a table that the schema does not show ${how}`,
    on: {
      all: `CREATE TABLE base (id int, FOREIGN KEY (id) REFERENCES item (id) ${how});
        INSERT INTO base VALUES (1)`,
      ...(how.includes("DEFERRED") && { mysql: null }),
    },
    actions: ["delete"],
    error: conflict(),
    log: { cause: "foreignKey" },
  })),

  {
    name: "a check",
    on: { all: { table: { more: "CONSTRAINT small CHECK (size < 5)" } } },
    data: { size: 9, title: "hush" },
    error: invalid(),
    log: { cause: "check", constraint: "small" },
  },
  {
    name: "a domain",
    on: {
      postgresql:
        "CREATE DOMAIN small int CHECK (VALUE < 5); ALTER TABLE item ALTER size TYPE small",
    },
    data: { size: 9 },
    error: invalid(),
    log: { constraint: "small_check" },
  },
  {
    name: "a NOT NULL that the schema does not show",
    on: { all: { table: { name: "text NOT NULL" } } },
    data: { title: null },
    error: invalid("title"),
    log: { cause: "missingValue", columns: ["name"] },
  },
  {
    name: "a required column that the schema does not have",
    on: {
      all: { table: { extra: "int NOT NULL" }, rows: "" },
    },
    actions: ["create"],
    error: invalid(),
    log: { cause: "missingValue", columns: ["extra"] },
  },
  {
    name: "a hidden field that is too short for its default",
    on: { all: { table: { secret: "varchar(2)" } }, sqlite: null },
    actions: ["create"],
    error: invalid(),
  },
  ...[
    ["text too long", { name: "varchar(4)" }, { title: "hush hush" }],
    ["a number out of range", { size: "smallint" }, { size: 99_999 }],
  ].map(([what, table, data]) => ({
    name: `${what} for the real column`,
    on: { postgresql: { table }, mysql: { table, error: invalid(Object.keys(data)[0]) } },
    data,
    error: invalid(),
    log: { cause: "badValue" },
  })),
  {
    name: "a value that the real column's enum lacks",
    on: {
      postgresql: `CREATE TYPE word AS ENUM ('a', 'hush');
        ALTER TABLE item ALTER name TYPE word USING name::word`,
      mysql: { table: { name: "enum('a', 'hush')" }, error: invalid("title") },
    },
    data: { title: "hushed" },
    error: invalid(),
  },
  {
    name: "a value too large for an index",
    on: { postgresql: "CREATE INDEX by_name ON item (name)" },
    data: { title: Array.from({ length: 1000 }, () => randomUUID()).join() },
    error: invalid(),
    log: { cause: "badValue", code: "54000" },
  },
  {
    name: "a STRICT table",
    on: { sqlite: { table: { name: "int", after: "STRICT" }, rows: ROWS.replace(/'\w+'/g, "0") } },
    data: { title: "hush" },
    error: invalid("title"),
  },
  {
    name: "a datatype mismatch",
    on: { sqlite: triggers("INSERT INTO item (id) VALUES ('hush')") },
    error: invalid(),
    log: { code: "SQLITE_MISMATCH" },
  },
  {
    name: "a generated column",
    on: {
      all: {
        table: { size: "int GENERATED ALWAYS AS (code * 2) STORED" },
        rows: "INSERT INTO item (id) VALUES (1)",
      },
    },
    error: invalid("size"),
    log: { cause: "generated" },
  },
  {
    name: "an identity column",
    on: {
      postgresql:
        "ALTER TABLE item ALTER size SET NOT NULL, ALTER size ADD GENERATED ALWAYS AS IDENTITY",
    },
    error: invalid("size"),
  },
  {
    name: "no partition for the row",
    on: {
      postgresql: {
        table: { id: "int", code: "int", after: "PARTITION BY LIST (size)" },
        rows: `CREATE TABLE base PARTITION OF item FOR VALUES IN (1, 2); ${ROWS}`,
      },
      mysql: {
        table: {
          id: "int",
          code: "int",
          after: "PARTITION BY LIST (size) (PARTITION p VALUES IN (1, 2))",
        },
      },
    },
    error: invalid(),
    log: { cause: "outOfBounds" },
  },
  {
    name: "a view WITH CHECK OPTION",
    on: { all: view("* FROM base WHERE size < 3 WITH CHECK OPTION"), sqlite: null },
    error: invalid(),
    log: { cause: "outOfBounds" },
  },
  {
    name: "a computed column of a view",
    on: { all: view("id, name, size + 1 AS size, code, secret, owner_id FROM base"), sqlite: null },
    actions: ["update"],
    error: invalid("size"),
  },
  {
    name: "a view that is not updatable",
    on: { all: view("DISTINCT * FROM base") },
    actions: ALL,
    error: FORBIDDEN,
    log: { cause: "notWritable" },
  },
  {
    name: "a view of a join",
    on: { postgresql: view("base.* FROM base JOIN tag USING (id)") },
    actions: ALL,
    error: FORBIDDEN,
  },
  {
    name: "a materialized view",
    on: { postgresql: view("* FROM base").replace("VIEW", "MATERIALIZED VIEW") },
    actions: ALL,
    error: FORBIDDEN,
  },

  {
    name: "a trigger that raises",
    on: {
      postgresql: { sql: trigger("RAISE 'hush'"), log: { function: "refuse" } },
      mysql: triggers("SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = 'Column ''hush'' is bad'"),
      sqlite: triggers("SELECT RAISE(ABORT, 'CHECK constraint failed: hush')"),
    },
    actions: ALL,
    error: invalid(),
    log: { cause: "trigger", model: "item" },
  },
  ...[
    ...["ASSERT false, 'hush'", "SELECT 1 INTO STRICT NEW.size WHERE false"].map((body) => ({
      postgresql: trigger(body),
    })),
    // Among them, the codes of a lost connection, a timeout, a full disk and a missing table.
    ...["U0001", "08006", "57P01", "57014", "53100", "42P01"].map((code) => ({
      postgresql: trigger(`RAISE 'hush' USING ERRCODE = '${code}'`),
    })),
    ...[
      "'02000'",
      "'23000'",
      "'45000' SET MYSQL_ERRNO = 1053",
      "'HY000' SET MYSQL_ERRNO = 30001",
    ].map((signal) => ({ mysql: triggers(`SIGNAL SQLSTATE ${signal}`) })),
    ...["FAIL", "ROLLBACK"].map((how) => ({ sqlite: triggers(`SELECT RAISE(${how}, 'hush')`) })),
  ].map((on) => ({
    name: `a trigger that runs ${/BEGIN (.*?);/.exec(Object.values(on)[0])[1]}`,
    on,
    actions: ["update"],
    error: invalid(),
    log: { cause: "trigger" },
  })),
  {
    name: "a trigger that raises a denial",
    on: { postgresql: trigger("RAISE insufficient_privilege USING MESSAGE = 'hush'") },
    error: FORBIDDEN,
  },
  {
    name: "a deferred trigger",
    on: {
      postgresql: trigger(
        "RAISE 'hush'",
        "AFTER INSERT OR UPDATE OR DELETE ON item INITIALLY DEFERRED",
      ),
    },
    actions: ALL,
    error: invalid(),
    log: { function: "refuse" },
  },
  {
    name: "a trigger that another table refuses",
    on: {
      postgresql: trigger("UPDATE other SET size = NULL"),
      sqlite: triggers("UPDATE other SET size = NULL"),
    },
    error: invalid(),
    log: { table: "other", columns: ["size"] },
  },
  {
    name: "a trigger that skips the row",
    on: { postgresql: trigger("NULL"), sqlite: triggers("SELECT RAISE(IGNORE)") },
    actions: ALL,
    error: FORBIDDEN,
    log: { cause: "skipped" },
  },
  {
    name: "a trigger that raises on a link",
    on: {
      postgresql: trigger("RAISE 'hush'", 'BEFORE INSERT OR DELETE ON "_itemTotag"'),
      mysql: triggers("SIGNAL SQLSTATE '45000'", "_itemTotag"),
      sqlite: triggers("SELECT RAISE(ABORT, 'hush')", "_itemTotag"),
    },
    actions: LINKS,
    error: invalid(),
  },
  {
    name: "a trigger that skips a link",
    on: {
      postgresql: trigger("NULL", 'BEFORE INSERT OR DELETE ON "_itemTotag"'),
      sqlite: triggers("SELECT RAISE(IGNORE)", "_itemTotag"),
    },
    actions: LINKS,
    error: FORBIDDEN,
  },

  {
    name: "a grant on the table",
    on: { all: { grants: "SELECT" }, sqlite: null },
    actions: ALL,
    error: FORBIDDEN,
    log: { cause: "denied" },
  },
  {
    name: "a grant on columns",
    on: { all: { grants: "SELECT, INSERT (id, secret, owner_id), UPDATE (name)" }, sqlite: null },
    error: FORBIDDEN,
  },
  {
    name: "a grant that a read lacks",
    on: { all: { grants: "INSERT" }, sqlite: null },
    actions: ["read"],
    error: FORBIDDEN,
  },
  {
    name: "a grant on a sequence",
    on: { postgresql: { table: { extra: "serial" } } },
    actions: ["create"],
    error: FORBIDDEN,
  },
  {
    name: "row-level security, for the new row",
    on: { postgresql: policies("item", "ALL USING (true) WITH CHECK (size < 3)") },
    error: FORBIDDEN,
    log: { cause: "denied" },
  },
  {
    name: "row-level security, for a row that may only be read",
    on: { postgresql: policies("item") },
    actions: ["updateOne", "deleteOne", "adopt"],
    error: FORBIDDEN,
    log: { cause: "skipped" },
  },
  {
    name: "row-level security, for a row that may be changed and not deleted",
    on: { postgresql: policies("item", "UPDATE USING (true)") },
    actions: ["delete"],
    error: FORBIDDEN,
  },
  {
    name: "row-level security, for a link",
    on: { postgresql: policies('"_itemTotag"') },
    actions: LINKS,
    error: FORBIDDEN,
  },

  {
    name: "a sequence that has run out",
    on: {
      postgresql: `CREATE SEQUENCE keys MAXVALUE 2; SELECT setval('keys', 2); GRANT ALL ON keys TO PUBLIC;
        ALTER TABLE item ADD extra int; ALTER TABLE item ALTER extra SET DEFAULT nextval('keys')`,
      MariaDB: {
        table: { extra: "tinyint AUTO_INCREMENT UNIQUE" },
        sql: "ALTER TABLE item AUTO_INCREMENT = 128",
      },
      sqlite: `CREATE TABLE base (id integer PRIMARY KEY AUTOINCREMENT);
        INSERT INTO base VALUES (9223372036854775807); ${triggers("INSERT INTO base VALUES (NULL)")}`,
    },
    actions: ["create"],
    error: { code: "UNAVAILABLE" },
    log: { cause: "exhausted" },
  },
  {
    name: "an AUTO_INCREMENT that has run out, and so repeats its last value",
    on: {
      MySQL: {
        table: { extra: "tinyint AUTO_INCREMENT UNIQUE" },
        sql: "UPDATE item SET extra = 127 WHERE id = 2",
      },
    },
    actions: ["create"],
    error: conflict(),
  },
];

/** The ways to do each action: a mutation or query, or a call of `ctx.db`. `path` is that of the data. */
function waysTo(action, data) {
  const fields = Object.entries(data).map(([name, value]) => `${name}: ${JSON.stringify(value)}`);
  const [given, created, where] = [`{ ${fields} }`, `{ id: 3, ${fields} }`, { id: 1 }];
  const first = "where: { id: { equals: 1 } }";
  const ways = {
    create: [
      [`createItem(data: ${created}) { id }`, ["data"]],
      [`createItems(data: [${created}]) { id }`, ["data", 0]],
      [
        `createOwner(data: { id: 2, items: { create: [${created}] } }) { id }`,
        ["data", "items", "create", 0],
      ],
      [`upsertItem(id: 3, create: ${created}, update: {}) { id }`, ["create"]],
      [(db) => db.item.create({ data: { id: 3, ...data } }), ["data"]],
    ],
    updateOne: [
      [`updateItem(id: 1, data: ${given}) { id }`, ["data"]],
      [`upsertItem(id: 1, create: {}, update: ${given}) { id }`, ["update"]],
      [(db) => db.item.update({ where, data }), ["data"]],
    ],
    update: [[`updateItems(${first}, data: ${given}) { count }`, ["data"]]],
    deleteOne: [["deleteItem(id: 1) { id }"], [(db) => db.item.delete({ where })]],
    delete: [[`deleteItems(${first}) { count }`]],
    connect: [["updateItem(id: 1, data: { tags: { connect: [{ id: 2 }] } }) { id }"]],
    disconnect: [["updateTag(id: 1, data: { items: { disconnect: [{ id: 1 }] } }) { id }"]],
    adopt: [["updateOwner(id: 1, data: { items: { connect: [{ id: 1 }] } }) { id }"]],
    read: [["{ items { totalCount } }"], [(db) => db.item.findMany()]],
  };
  return [...(ways[`${action}One`] ?? []), ...ways[action]];
}

/** A gateway whose account owns nothing, and `admin` to run SQL as the owner. */
async function open({ name, provider, serverUrl }: TestDatabase) {
  const target = { name, provider };
  const user = `trellis_${randomUUID().slice(0, 8)}`;
  if (name === "SQLite") {
    const folder = mkdtempSync(join(tmpdir(), "trellis-test-"));
    const file = new Sqlite(join(folder, "test.db"));
    file.exec("PRAGMA synchronous = off; PRAGMA foreign_keys = off");
    const databaseUrl = `file:${file.name}`;
    const gateway = await startGateway(target, MODELS, CONFIG, { databaseUrl });
    const admin = async (sql) => (/^SELECT/.test(sql) ? file.prepare(sql).all() : file.exec(sql));
    const close = () => (file.close(), rmSync(folder, { recursive: true }));
    return { gateway, databaseUrl, admin, close };
  }
  if (name === "PGlite") {
    const gateway = await startGateway(target, MODELS, CONFIG);
    const { pglite } = gateway.database;
    await pglite.exec(`CREATE ROLE ${user}`);
    const admin = async (sql) =>
      (await pglite.exec(`RESET ROLE; ${sql}; SET ROLE ${user}`)).at(-2).rows;
    return { gateway, admin, user, close() {} };
  }
  const { url, drop } = await createDatabase(serverUrl);
  const isMysql = provider === "mysql";
  const owner = isMysql
    ? await mariadb.createConnection(`${url.replace(/^mysql/, "mariadb")}?multipleStatements=true`)
    : new pg.Client(url);
  if (!isMysql) await owner.connect();
  const admin = async (sql) =>
    isMysql ? owner.query(sql.replaceAll('"', "`")) : (await owner.query(sql)).rows;
  const own = new URL(url);
  await admin(`CREATE USER ${user}`);
  if (isMysql) {
    await admin(`GRANT SHOW VIEW ON ${own.pathname.slice(1)}.* TO ${user}`);
    Object.assign(own, { username: user, password: "" });
  } else {
    own.searchParams.set("options", `-c role=${user}`);
  }
  const gateway = await startGateway(target, MODELS, CONFIG, { databaseUrl: own.href });
  const close = () =>
    owner
      .end()
      .then(drop)
      .then(() => runSql(serverUrl, `DROP USER ${user}`));
  return { gateway, databaseUrl: own.href, admin, user, close };
}

describeEachDatabase("refusals", (target) => {
  const { name: engine, provider } = target;
  let gateway, databaseUrl, admin, user, close;
  beforeAll(async () => void ({ gateway, databaseUrl, admin, user, close } = await open(target)));
  afterAll(() => gateway.close().then(close));

  let hasView = false;
  async function setUp({ table = {}, rows = ROWS, sql = "", grants = "ALL" } = {}) {
    const names = ["base", "item", "owner", "tag", "other", '"_itemTotag"'];
    const drops =
      provider === "postgresql"
        ? [
            "DROP SCHEMA public CASCADE; CREATE SCHEMA public; GRANT USAGE ON SCHEMA public TO PUBLIC",
          ]
        : [hasView && "DROP VIEW item", ...names.map((name) => `DROP TABLE IF EXISTS ${name}`)];
    hasView = sql.includes("VIEW");
    const rights = [
      provider === "mysql" && `GRANT ALL ON item TO ${user}; REVOKE ALL ON item FROM ${user}`,
      ...names
        .slice(1)
        .map((name) => `GRANT ${name === "item" ? grants : "ALL"} ON ${name} TO ${user}`),
    ];
    const script = [...drops, tables(table).replace(/;$/, ""), rows, sql, ...(user ? rights : [])];
    await admin(script.filter(Boolean).join(";"));
    // SQLite reads the new tables' definitions only once a statement has run.
    if (provider === "sqlite") await gateway.sql("SELECT id FROM tag");
  }
  const stored = async () => [
    await admin("SELECT * FROM item ORDER BY id"),
    await admin("SELECT * FROM owner"),
    await admin('SELECT * FROM "_itemTotag"'),
  ];

  /** The error of a mutation, a query or a call, with all that the client and the log got of it. */
  async function fail(way) {
    gateway.logs.length = 0;
    if (typeof way === "function") {
      const error = await way(gateway.db).then(expect.unreachable, (error) => error);
      return {
        error: { message: error.message, ...error.extensions },
        text: JSON.stringify(error),
      };
    }
    const response = await fetch(`${gateway.origin}/graphql`, {
      method: "POST",
      headers: { "content-type": "application/json", "x-viewer": "{}" },
      body: JSON.stringify({ query: way.startsWith("{") ? way : `mutation { ${way} }` }),
    });
    const text = await response.text();
    const [{ message, extensions } = {}] = JSON.parse(text).errors ?? [];
    return { error: { message, ...extensions }, text, logs: gateway.logs };
  }

  for (const { name, on, actions = SET, data = { size: 3 }, ...general } of CASES) {
    const chosen = [on[engine], on[provider], on.all].find((one) => one !== undefined);
    if (chosen === undefined || chosen === null) continue;
    const setting = typeof chosen === "string" ? { sql: chosen } : chosen;
    const { field, ...expected } = setting.error ?? general.error;

    test(name, async () => {
      await setUp(setting);
      const before = await stored();
      for (const [way, path] of actions.flatMap((action) => waysTo(action, data))) {
        const { error, text, logs } = await fail(way);
        const context = `${String(way).slice(0, 100)} ${text} ${JSON.stringify(logs)}`;
        expect(error, context).toMatchObject(expected);
        if (expected.code === "VALIDATION_ERROR")
          expect(error.issues, context).toMatchObject([{ path: field ? [...path, field] : [] }]);
        expect(text).not.toMatch(/hush|secret|extra|one_each|refuse\(/);
        if (!logs) continue;
        expect(JSON.stringify(logs)).not.toContain("hush");
        expect(logs, context).toMatchObject([
          { requestId: expect.any(String), refusal: { ...general.log, ...setting.log } },
        ]);
      }
      expect(await stored()).toEqual(before);
      await gateway.db.tag.create({ data: { id: 3 } });
    });
  }

  test("a row that others refer to names the relation", async () => {
    await setUp({
      table: { more: "FOREIGN KEY (owner_id) REFERENCES owner (id) ON DELETE RESTRICT" },
      sql: "UPDATE item SET owner_id = 1",
    });
    expect((await fail("deleteOwner(id: 1) { id }")).error).toEqual({
      message: "This owner is still referred to by its items.",
      ...conflict("items"),
    });
  });

  if (engine === "MariaDB")
    test("a value larger than a packet", async () => {
      await setUp({ table: { name: "longtext" } });
      const [{ size }] = await admin("SELECT @@max_allowed_packet AS size");
      const data = { id: 3, title: "x".repeat(Number(size) + 1) };
      expect((await fail((db) => db.item.create({ data }))).error).toMatchObject({
        code: "VALIDATION_ERROR",
      });
    });

  test("plain SQL is refused in the same terms", async () => {
    await setUp();
    const { error } = await fail((db) => db.$unguarded.$executeRaw`UPDATE item SET code = ${5}`);
    expect(error.code).toBe("CONFLICT");
  });

  test("a resolver's own error is not taken for the database's", async () => {
    for (const code of [42, "23505"]) {
      const own = Object.assign(new Error("mine"), { severity: "high", code });
      await expect(gateway.db.$transaction(() => Promise.reject(own))).rejects.toBe(own);
    }
  });

  if (provider === "postgresql")
    test("row-level security, for some of the rows", async () => {
      await setUp({
        sql: `UPDATE item SET owner_id = 1; ${policies("item", "ALL USING (id = 2)")}`,
      });
      const { item } = gateway.db;
      const { error } = await fail(
        "updateOwner(id: 1, data: { items: { disconnect: [{ id: 2 }, { id: 1 }] } }) { id }",
      );
      expect(error).toMatchObject(FORBIDDEN);
      expect(await item.updateMany({ data: { size: 7 } })).toEqual({ count: 1 });
      expect(await admin("SELECT size, owner_id FROM item ORDER BY id")).toEqual([
        { size: 1, owner_id: 1 },
        { size: 7, owner_id: 1 },
      ]);
      expect(await item.deleteMany({})).toEqual({ count: 1 });
      expect(await admin("SELECT id FROM item")).toEqual([{ id: 1 }]);
    });

  if (provider === "postgresql")
    test("a row that row-level security hides is absent", async () => {
      await setUp({ sql: "ALTER TABLE item ENABLE ROW LEVEL SECURITY" });
      for (const way of ["updateItem(id: 1, data: { size: 3 }) { id }", "deleteItem(id: 1) { id }"])
        expect((await fail(way)).error.code).toBe("NOT_FOUND");
    });

  test("a transaction that goes on after a refusal writes nothing", async () => {
    const sql = {
      postgresql: trigger("RAISE 'hush'"),
      mysql: triggers("SIGNAL SQLSTATE '45000'"),
      sqlite: triggers("SELECT RAISE(ROLLBACK, 'hush')"),
    }[provider];
    await setUp({ sql });
    const { error } = await fail((db) =>
      db.$transaction(async (tx) => {
        await tx.tag.create({ data: { id: 3 } });
        await tx.item.create({ data: { id: 3 } }).catch(() => undefined);
        await tx.tag.create({ data: { id: 4 } });
      }),
    );
    expect([error.code, await gateway.db.tag.count()]).toEqual(["VALIDATION_ERROR", 2]);
  });

  if (engine !== "PGlite")
    test("a read-only database", async () => {
      await setUp();
      const options = { databaseUrl, root: ".", logger: pino({ level: "silent" }), readOnly: true };
      const database = await connect(gateway.blueprint, options);
      const { db, close } = assembleGateway(gateway.blueprint, { ...options, database });
      onTestFinished(() => close().finally(() => database.close()));
      for (const [way] of ALL.flatMap((action) => waysTo(action, { size: 3 }))) {
        if (typeof way === "string") continue;
        const { error } = await fail(() => way(db));
        expect(error).toEqual({ code: "FORBIDDEN", message: "The database is read-only." });
      }
    });

  if (engine !== "PGlite")
    test("a lock that is not given up in time", async () => {
      await setUp();
      const impatient = {
        postgresql: "SET LOCAL lock_timeout = 1",
        mysql: "SET innodb_lock_wait_timeout = 1",
        sqlite: "PRAGMA busy_timeout = 1",
      }[provider];
      await admin("BEGIN; UPDATE item SET size = 5");
      onTestFinished(() => admin("ROLLBACK"));
      const { error } = await fail((db) =>
        db.$unguarded.$transaction(async (tx) => {
          const method = provider === "sqlite" ? "$queryRaw" : "$executeRaw";
          await tx[method](Object.assign([impatient], { raw: [impatient] }));
          await tx.item.update({ where: { id: 1 }, data: { size: 3 } });
        }),
      );
      expect(error).toEqual({
        code: "CONFLICT",
        message: "Another write was changing the same rows. Try again.",
      });
      expect(gateway.logs).toEqual([]);
    });

  if (engine === "SQLite")
    test("a file that may not grow", async () => {
      await setUp({ sql: "VACUUM" });
      await gateway.db.$unguarded.$queryRaw`PRAGMA max_page_count = 1`;
      onTestFinished(() => gateway.db.$unguarded.$queryRaw`PRAGMA max_page_count = 1000000`);
      const { error, logs } = await fail(
        `createItem(data: { title: "${"x".repeat(50_000)}" }) { id }`,
      );
      expect([error.code, logs]).toMatchObject([
        "UNAVAILABLE",
        [{ level: 50, refusal: { code: "SQLITE_FULL" } }],
      ]);
    });

  // Each database checks the size of this value before it builds it.
  if (provider !== "mysql")
    test("a result too large for the database", async () => {
      const huge =
        provider === "sqlite" ? "zeroblob(2000000000 + id)" : "repeat('xx', 2000000000 + id)";
      await setUp({ sql: view(`id, ${huge} AS name, size, code, secret, owner_id FROM base`) });
      const { error } = await fail("{ items { nodes { title } } }");
      expect(error).toMatchObject({ code: "BAD_REQUEST", limit: "maxResponseBytes" });
    });
});
