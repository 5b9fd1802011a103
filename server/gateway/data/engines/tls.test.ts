import { existsSync } from "node:fs";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { describeWith, runSql } from "../../../../testing/services.ts";
import { startPostgres } from "../../../../testing/startPostgres.ts";
import { lockNotes } from "../database/testing/lockNotes.ts";
import { makeCertificates } from "../database/testing/makeCertificates.ts";
import { createNotes, openNotes } from "../database/testing/openNotes.ts";
import { startMariadb } from "../database/testing/startMariadb.ts";
import { startPgBouncer } from "../database/testing/startPgBouncer.ts";
import { startRelay } from "../database/testing/startRelay.ts";

const GIVE_CA = /Give its CA's PEM file with sslrootcert=PATH/;
const WRONG_CA = /The CA that was given did not sign it/;
const NOT_PEM = /is not a PEM certificate/;
const WRONG_NAME = /onnect by a name that the certificate has/;
const NOTES = "CREATE TABLE note (id int PRIMARY KEY, text varchar(30) NOT NULL)";

let certificates: ReturnType<typeof makeCertificates>;
function useCertificates() {
  beforeAll(() => void (certificates = makeCertificates()));
  afterAll(() => certificates.remove());
}

/** "TLS" or "plain", as the server has it, or else the error that stops the start. */
async function outcomeOf(databaseUrl: string) {
  const notes = await openNotes({ databaseUrl }).catch((error: Error) => error);
  if (notes instanceof Error) return notes.message;
  const [row] = await notes.sql(
    databaseUrl.startsWith("mysql")
      ? "SHOW STATUS LIKE 'Ssl_cipher'"
      : 'SELECT cipher AS "Value" FROM pg_stat_ssl WHERE pid = pg_backend_pid()',
  );
  return Object.values(row).some((value) => /AES|CHACHA/.test(value)) ? "TLS" : "plain";
}

/** Each row is an account and host, a query, and what comes of them. */
function testUrls(urlOf: (host: string) => string, rows: [string, string, string | RegExp][]) {
  test.each(rows)("%s?%s", async (host, query, expected) => {
    const outcome = await outcomeOf(`${urlOf(host)}?${certificates.locate(query)}`);
    if (typeof expected === "string") expect(outcome).toBe(expected);
    else expect(outcome).toMatch(expected);
  });
}

async function expectCancelled(databaseUrl: string, adminUrl: string) {
  const { send, logs } = await openNotes(
    { databaseUrl },
    { limits: { statementTimeoutMs: 100_000 } },
  );
  const lock = await lockNotes(adminUrl);
  const controller = new AbortController();
  send("{ notes { totalCount } }", {}, controller.signal).catch(() => undefined);
  await lock.untilWaiting(1);
  controller.abort();
  await lock.untilWaiting(0);
  await send("{ __typename }");
  expect(logs).toEqual([]);
}

describeWith("PostgreSQL", "TLS on PostgreSQL", (plainServerUrl) => {
  let server;
  const urlOf = (host: string) => `postgresql://${host}:${server.port}/postgres`;
  useCertificates();
  beforeAll(async () => {
    server = await startPostgres({
      "server.crt": certificates.read("server.pem"),
      "server.key": certificates.read("server.key"),
      "root.crt": certificates.read("ca.pem"),
      "postgresql.auto.conf": "ssl = on\nssl_ca_file = 'root.crt'\n",
      "pg_hba.conf": [
        "local all all trust",
        "host all postgres all trust",
        "hostssl all certified all cert",
        "hostssl all scram all scram-sha-256",
        "hostssl all clear all password",
      ].join("\n"),
    });
    const roles = ["certified", "scram", "clear"].map(
      (name) => `CREATE ROLE ${name} SUPERUSER LOGIN PASSWORD 'hush'`,
    );
    await runSql(urlOf("postgres@127.0.0.1"), [NOTES, ...roles].join(";"));
  });
  afterAll(() => server.remove());

  const [named, unnamed] = ["postgres@localhost", "postgres@127.0.0.1"];
  testUrls(urlOf, [
    [named, "", "plain"],
    [named, "sslmode=disable&sslrootcert=ca.pem", "plain"],
    [named, "sslmode=require", GIVE_CA],
    [named, "sslmode=prefer", GIVE_CA],
    [named, "ssl=true", GIVE_CA],
    [named, "sslaccept=strict", GIVE_CA],
    [named, "sslrootcert=system", GIVE_CA],
    [named, "sslmode=require&sslaccept=accept_invalid_certs", /sslaccept=accept_invalid_certs/],
    [named, "sslmode=verify-full&sslrootcert=stranger.pem", WRONG_CA],
    [named, "sslmode=verify-full&sslrootcert=ca.pem", "TLS"],
    [named, "sslrootcert=ca.der", NOT_PEM],
    [named, "sslrootcert=ca.pem&sslcert=stranger.pem&sslkey=stranger.key", /^Cannot open/],
    [named, "sslmode=no-verify&sslrootcert=ca.der", "TLS"],
    ["scram@localhost", "sslmode=no-verify", /the URL has none/],
    ["clear@localhost", "sslmode=no-verify", /the URL has none/],
    [named, "sslmode=require&sslcert=ca.pem&sslaccept=strict", "TLS"],
    [unnamed, "sslmode=verify-full&sslrootcert=ca.pem", WRONG_NAME],
    [unnamed, "sslmode=verify-ca&sslrootcert=ca.pem", /uselibpqcompat=true/],
    [unnamed, "sslmode=verify-ca&sslrootcert=ca.pem&uselibpqcompat=true", "TLS"],
    [unnamed, "sslmode=verify-ca&sslrootcert=stranger.pem&uselibpqcompat=true", WRONG_CA],
    [unnamed, "sslmode=require&uselibpqcompat=true", "TLS"],
    [unnamed, "sslmode=no-verify", "TLS"],
    [unnamed, "sslaccept=accept_invalid_certs", "TLS"],
    [unnamed, 'ssl={"rejectUnauthorized":false}', "TLS"],
    ["certified@localhost", "", /Add sslmode=verify-full/],
    ["certified@localhost", "sslrootcert=ca.pem", /requires a valid client certificate/],
    ["certified@localhost", "sslrootcert=ca.pem&sslcert=client.pem&sslkey=client.key", "TLS"],
    ["certified@localhost", "sslcert=ca.pem&sslidentity=client.p12&sslpassword=open", "TLS"],
    ["certified@localhost", "sslidentity=client.p12&sslpassword=x", /sslidentity does not open/],
    ["scram:hush@localhost", "sslmode=require&sslrootcert=ca.pem&channel_binding=require", "TLS"],
    ["clear:hush@localhost", "sslmode=no-verify&channel_binding=prefer", "TLS"],
    [
      "clear:hush@localhost",
      "sslmode=no-verify&channel_binding=require",
      /channel_binding=require/,
    ],
    [named, "sslmode=no-verify&channel_binding=require", /channel_binding=require/],
  ]);

  test("PGSSLMODE holds where the URL says nothing", async () => {
    vi.stubEnv("PGSSLMODE", "no-verify");
    onTestFinished(() => void vi.unstubAllEnvs());
    expect(await outcomeOf(urlOf(named))).toBe("TLS");
    expect(await outcomeOf(`${urlOf(named)}?sslmode=disable`)).toBe("plain");
    vi.stubEnv("PGSSLMODE", "require");
    expect(await outcomeOf(urlOf(named))).toMatch(/PGSSLMODE=require has the server's certificate/);
  });

  test.each([
    [named, "PGSSLMODE=verify-full PGSSLROOTCERT=ca.pem", /^TLS$/],
    [named, "PGSSLMODE=verify-full PGSSLROOTCERT=stranger.pem", WRONG_CA],
    [named, "PGSSLMODE=verify-full PGSSLROOTCERT=ca.der", NOT_PEM],
    [named, "PGSSLROOTCERT=ca.pem", /^plain$/],
    [
      "certified@localhost",
      "PGSSLMODE=require PGSSLROOTCERT=ca.pem PGSSLCERT=client.pem PGSSLKEY=client.key",
      /^TLS$/,
    ],
    // Files that are missing, or meant for another server, do not stop what connects without them.
    [
      named,
      "PGSSLMODE=no-verify PGSSLROOTCERT=none.pem PGSSLCERT=ca.pem PGSSLKEY=client.key",
      /^TLS$/,
    ],
    [named, "PGSSLMODE=no-verify PGSSLCERT=stranger.pem PGSSLKEY=stranger.key", /^TLS$/],
  ])("%s with %s", async (host, variables, expected) => {
    onTestFinished(() => void vi.unstubAllEnvs());
    for (const pair of certificates.locate(variables).split(" ")) vi.stubEnv(...pair.split("="));
    expect(await outcomeOf(urlOf(host))).toMatch(expected);
  });

  test("PGSSLROOTCERT serves a URL's sslmode, and gives way to the URL's own CA", async () => {
    vi.stubEnv("PGSSLROOTCERT", certificates.path("ca.pem"));
    onTestFinished(() => void vi.unstubAllEnvs());
    const url = `${urlOf(named)}?sslmode=verify-full`;
    expect(await outcomeOf(url)).toBe("TLS");
    expect(await outcomeOf(`${url}&sslrootcert=system`)).toMatch(GIVE_CA);
    expect(await outcomeOf(certificates.locate(`${url}&sslrootcert=stranger.pem`))).toMatch(
      WRONG_CA,
    );
  });

  test("a socket is reached by each way of naming it", async () => {
    const { socketFolder, port } = server;
    for (const url of [
      `postgresql://postgres:unused@/postgres?host=${socketFolder}&port=${port}`,
      `postgresql://postgres@localhost:${port}/postgres?host=${socketFolder}/`,
      `postgresql://postgres@${encodeURIComponent(socketFolder)}:${port}/postgres`,
    ]) {
      const { sql } = await openNotes({ databaseUrl: url });
      expect(await sql("SELECT inet_client_port() AS port")).toEqual([{ port: null }]);
    }
  });

  test("a cancellation goes over TLS too", async () => {
    const relay = await startRelay(urlOf("certified@127.0.0.1"));
    const query = "sslrootcert=ca.pem&sslcert=client.pem&sslkey=client.key";
    const url = `${relay.url.replace("127.0.0.1", "localhost")}?${certificates.locate(query)}`;
    await expectCancelled(url, urlOf(unnamed));
    const sslRequest = "0000000804d2162f";
    expect(new Set(relay.greetings.map((bytes) => bytes.toString("hex")))).toEqual(
      new Set([sslRequest]),
    );
  });

  describeWith("PgBouncer", "behind PgBouncer", (program) => {
    test("a cancellation goes over TLS too", async () => {
      const direct = await createNotes(plainServerUrl);
      const pooled = await startPgBouncer(program, direct, {
        client_tls_sslmode: "require",
        client_tls_cert_file: certificates.path("server.pem"),
        client_tls_key_file: certificates.path("server.key"),
      });
      await expectCancelled(`${pooled}?sslmode=no-verify`, direct);
    });

    test.each(["sslmode=require", "sslmode=prefer", "ssl=1", "sslaccept=strict", "useSSL=true"])(
      "%s is refused by one that has no TLS",
      async (query) => {
        const pooled = await startPgBouncer(program, await createNotes(plainServerUrl));
        expect(await outcomeOf(`${pooled}?${query}`)).toContain(`${query} asks for TLS`);
      },
    );
  });
});

describeWith("MariaDB", "TLS on MariaDB", () => {
  let server;
  const urlOf = (host: string) => `mysql://${host}:${new URL(server.url).port}/notes`;
  useCertificates();
  beforeAll(async () => {
    const flags = ["--ssl-ca=ca.pem", "--ssl-cert=server.pem", "--ssl-key=server.key"];
    server = await startMariadb(flags.map(certificates.locate));
    await runSql(
      server.url,
      `CREATE DATABASE notes; USE notes; ${NOTES};
      CREATE USER certified REQUIRE X509; GRANT ALL ON notes.* TO certified`,
    );
  });
  afterAll(() => server.remove());

  const [named, unnamed] = ["root@localhost", "root@127.0.0.1"];
  testUrls(urlOf, [
    [named, "", "plain"],
    [named, "ssl-mode=DISABLED", "plain"],
    [named, "ssl-mode=PREFERRED", "TLS"],
    [named, "ssl-mode=REQUIRED", "TLS"],
    [named, "useSSL=true&requireSSL=true", "TLS"],
    [named, "sslaccept=accept_invalid_certs&sslcert=stranger.pem", "TLS"],
    [named, "ssl=true", GIVE_CA],
    [named, "sslaccept=strict", GIVE_CA],
    [named, "ssl-mode=VERIFY_CA", GIVE_CA],
    [named, "ssl-mode=REQUIRED&ssl-ca=stranger.pem", WRONG_CA],
    [named, "sslcert=ca.pem", "TLS"],
    [named, "sslcert=ca.der", NOT_PEM],
    ["certified@localhost", "", /may have REQUIRE SSL. Add sslmode=verify-full/],
    [named, "sslMode=VERIFY_IDENTITY&ssl-ca=ca.pem", "TLS"],
    [unnamed, "sslMode=VERIFY_IDENTITY&ssl-ca=ca.pem", WRONG_NAME],
    [unnamed, "sslcert=ca.pem", WRONG_NAME],
    [unnamed, "ssl-mode=VERIFY_CA&ssl-ca=ca.pem", "TLS"],
    [unnamed, "sslmode=verify-ca&sslrootcert=ca.pem", "TLS"],
    ["certified@localhost", "ssl-ca=ca.pem", /Access denied.*REQUIRE X509/s],
    ["certified@localhost", "ssl-ca=ca.pem&ssl-cert=client.pem&ssl-key=client.key", "TLS"],
    ["certified@localhost", "sslcert=ca.pem&sslidentity=client.p12&sslpassword=open", "TLS"],
  ]);

  test("a socket is reached by each way of naming it", async () => {
    for (const url of [
      `mysql://root@localhost:1/notes?socket=(${server.socket})`,
      `mysql://root:@/notes?unix_socket=${server.socket}`,
    ])
      expect(await outcomeOf(url)).toBe("plain");
  });

  test("a statement is cancelled over TLS", async () => {
    const query = certificates.locate("ssl-ca=ca.pem&ssl-cert=client.pem&ssl-key=client.key");
    await expectCancelled(`${urlOf("certified@localhost")}?${query}`, urlOf(unnamed));
  });

  test("once the server has no TLS, only a URL that prefers it connects", async () => {
    const plain = await startMariadb(["--skip-ssl"]);
    onTestFinished(plain.remove);
    const url = await createNotes(plain.url);
    expect(await outcomeOf(`${url}?ssl-mode=PREFERRED`)).toBe("plain");
    for (const query of [
      "ssl-mode=REQUIRED",
      "sslmode=require",
      "ssl=1",
      "tls=true",
      "useSSL=true",
    ])
      expect(await outcomeOf(`${url}?${query}`)).toContain(`${query} asks for TLS`);
  });
});

describeWith(
  "MySQL",
  "TLS on MySQL, with the certificate that it makes for itself",
  (serverUrl) => {
    test.each([
      ["", /^plain$/],
      ["ssl-mode=REQUIRED", /^TLS$/],
      ["sslaccept=accept_invalid_certs", /^TLS$/],
      ["sslaccept=strict", GIVE_CA],
      ['ssl={"rejectUnauthorized":true}', GIVE_CA],
      ["ssl-mode=VERIFY_IDENTITY", GIVE_CA],
    ])("?%s", async (query, expected) => {
      expect(await outcomeOf(`${await createNotes(serverUrl)}?${query}`)).toMatch(expected);
    });

    test("its CA proves who signed it, though it names no host", async ({ skip }) => {
      const [{ ca }] = await runSql(serverUrl, "SELECT CONCAT(@@datadir, @@ssl_ca) AS ca");
      skip(!existsSync(ca), "The server's files are not on this machine.");
      const url = `${await createNotes(serverUrl)}?ssl-ca=${ca}`;
      expect(await outcomeOf(`${url}&ssl-mode=VERIFY_CA`)).toBe("TLS");
      expect(await outcomeOf(`${url}&ssl-mode=VERIFY_IDENTITY`)).toMatch(WRONG_NAME);
    });
  },
);
