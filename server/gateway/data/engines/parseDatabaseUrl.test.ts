import pg from "pg";
import { pino } from "pino";
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { makeCertificates } from "../database/testing/makeCertificates.ts";
import { parseDatabaseUrl } from "./parseDatabaseUrl.ts";

const PROVIDERS = { my: "mysql", ma: "mysql", fi: "sqlite" };
const POSTGRESQL = "postgresql://me:hush@db.example/app";
const MYSQL = "mysql://me:hush@db.example/app";

let certificates: ReturnType<typeof makeCertificates>;
beforeAll(() => void (certificates = makeCertificates()));
afterAll(() => certificates.remove());
afterEach(() => void vi.unstubAllEnvs());

/** The schema lies beside the certificates. */
function parse(text: string) {
  const warnings = [];
  const logger = pino({}, { write: (line) => warnings.push(JSON.parse(line).msg) });
  const provider = PROVIDERS[text.slice(0, 2)] ?? "postgresql";
  const files = [{ path: certificates.path("schema.prisma"), text: "" }];
  return { ...parseDatabaseUrl(text, { provider, files }, logger), warnings };
}

const STRENGTHS = ["plain", "encrypted", "signed", "verified"];

/** What Node makes of some TLS options. */
function strengthOf(tls) {
  if (!tls) return "plain";
  if (tls.rejectUnauthorized === false) return "encrypted";
  return tls.checkServerIdentity ? "signed" : "verified";
}

/** Every query that has at most one choice from each list. */
function combinations(lists: string[][]) {
  return lists.reduce(
    (queries, list) => queries.flatMap((query) => [query, ...list.map((one) => `${query}&${one}`)]),
    [""],
  );
}

describe("URLs in the forms that hosts hand out", () => {
  test.each([
    [
      "Neon",
      `${POSTGRESQL}?sslmode=require&channel_binding=require`,
      "verified",
      { channelBinding: "require" },
    ],
    [
      "Neon, with its endpoint",
      `${POSTGRESQL}?sslmode=require&options=endpoint%3Dep-a&connect_timeout=15`,
      "verified",
      { startupOptions: "endpoint=ep-a", connectTimeoutMs: 15_000 },
    ],
    [
      "Supabase",
      "postgres://postgres.ref:hush@pooler.example:6543/postgres?pgbouncer=true&connection_limit=1",
      "plain",
      { user: "postgres.ref", port: 6543, isPooler: true, connections: 1 },
    ],
    ["RDS", `${POSTGRESQL}?sslmode=verify-full&sslrootcert=ca.pem`, "verified", {}],
    ["Heroku", `${POSTGRESQL}?sslmode=no-verify`, "encrypted", {}],
    [
      "Azure",
      "postgresql://me%40server:hush@db.example/app?sslmode=require",
      "verified",
      { user: "me@server" },
    ],
    [
      "Cloud SQL",
      "postgresql://me:hush@/app?host=/cloudsql/p:r:i",
      "plain",
      { host: "/cloudsql/p:r:i", password: "hush", database: "app", place: "/app" },
    ],
    [
      "Cloud SQL for MySQL",
      "mysql://me:hush@/app?unix_socket=/cloudsql/p:r:i",
      "plain",
      { socket: "/cloudsql/p:r:i" },
    ],
    ["DigitalOcean and Aiven", `${MYSQL}?ssl-mode=REQUIRED`, "encrypted", {}],
    [
      "PlanetScale, for Prisma",
      `${MYSQL}?sslaccept=strict`,
      "verified",
      { tls: { servername: "db.example" } },
    ],
    ["PlanetScale, for Node", `${MYSQL}?ssl={"rejectUnauthorized":true}`, "verified", {}],
    ["PlanetScale, for Go", `${MYSQL}?tls=true`, "verified", {}],
    ["Azure, for JDBC", `${MYSQL}?useSSL=true&requireSSL=false`, "encrypted", {}],
    [
      "IPv6, with a bare %",
      "postgresql://me:100%@[::1]:5/my%20app",
      "plain",
      { host: "::1", password: "100%", database: "my app" },
    ],
  ])("%s", (_, text, strength, expected) => {
    const url = parse(text);
    expect(url).toMatchObject({ ...expected, warnings: [] });
    expect(strengthOf(url.tls)).toBe(strength);
  });
});

describe("no URL verifies less", () => {
  const LATER = [
    "sslaccept=accept_invalid_certs",
    "ssl-mode=DISABLED",
    "sslMode=no-verify",
    "tls=false",
    "useSSL=true",
  ];

  test.each(["", "disable", "require", "no-verify"])(
    "than node-postgres would, with PGSSLMODE=%s",
    (mode) => {
      vi.stubEnv("PGSSLMODE", mode);
      const warn = vi.spyOn(process, "emitWarning").mockReturnValue();
      const modes = [
        "disable",
        "allow",
        "prefer",
        "require",
        "verify-ca",
        "verify-full",
        "no-verify",
      ];
      const queries = combinations([
        modes.map((one) => `sslmode=${one}`),
        ["ssl=true", "ssl=1", "ssl=0", "ssl=no-verify"],
        ["sslrootcert=ca.pem", "sslcert=ca.pem", "sslcert=client.pem&sslkey=client.key"],
        ["uselibpqcompat=true"],
        LATER,
      ]);
      // It refuses verify-ca in libpq's sense without a CA.
      const weaker = queries
        .filter((query) => !/verify-ca(?!.*sslrootcert).*uselibpq/.test(query))
        .filter((query) => {
          const text = `${POSTGRESQL}?${certificates.locate(query)}`;
          const [ours, theirs] = [parse(text).tls, new pg.Client(text).ssl].map(strengthOf);
          return STRENGTHS.indexOf(ours) < STRENGTHS.indexOf(theirs);
        });
      warn.mockRestore();
      expect(weaker).toEqual([]);
    },
  );

  test("on MySQL than Prisma's parameters and ssl=true ask, whatever stands beside them", () => {
    const others = [
      "ssl-mode=DISABLED",
      "ssl-mode=REQUIRED",
      "sslmode=verify-ca",
      "tls=skip-verify",
    ];
    for (const beside of combinations([others, ["ssl-ca=ca.pem"]])) {
      for (const query of ["ssl=true", "sslcert=ca.pem", "sslaccept=strict"])
        expect(strengthOf(parse(`${MYSQL}?${query}${beside}`).tls), query + beside).toBe(
          "verified",
        );
      expect(parse(`${MYSQL}?sslaccept=accept_invalid_certs${beside}`).tls).toBeTruthy();
    }
  });
});

test.each([
  ["postgresql://me:a%3Fsslmode%3Db%2F@db.example/app", { password: "a?sslmode=b/" }],
  ["postgresql://me:a;ssl=b&tls=c@db.example/app", { password: "a;ssl=b&tls=c" }],
  ["postgresql://db.example:1/app?user=me@server&password=a@b/%3Bssl%3D1", { user: "me@server" }],
  ["postgresql://me:hush@db.example/my@app", { database: "my@app" }],
  [`${POSTGRESQL}?application_name=why?`, { applicationName: "why?" }],
  [`${POSTGRESQL}?options=-c row_security=off`, { startupOptions: "-c row_security=off" }],
])("%s divides as it is meant to", (text, expected) => {
  expect(parse(text)).toMatchObject({ ...expected, warnings: [] });
});

test("another parameter after a second ? gets a warning", () => {
  expect(parse(`${POSTGRESQL}?schema=public?pgbouncer=true`).warnings).toEqual([
    expect.stringContaining("parameter pgbouncer is inside another part"),
  ]);
});

test.each([
  ["-c statement_timeout=1000", 1000],
  ["-c jit=on -cstatement_timeout=1.5s", 1500],
  ["-c statement_timeout=1 --statement-timeout=2min", 120_000],
  ["-c statement_timeout=0", 2 ** 31 - 1],
  ["-c app.statement_timeout=5", undefined],
])("options=%s limits a statement to %s ms", (options, ms) => {
  expect(parse(`${POSTGRESQL}?options=${encodeURIComponent(options)}`).statementTimeoutMs).toBe(ms);
});

test("sslcert is the CA's certificate, unless a key makes it the client's", () => {
  const [ca, cert] = ["ca.pem", "client.pem"].map(certificates.read);
  expect(parse(`${POSTGRESQL}?sslcert=ca.pem`).tls).toMatchObject({ ca: [ca] });
  const { tls } = parse(`${POSTGRESQL}?sslcert=client.pem&sslkey=client.key`);
  expect([tls.ca, tls.cert]).toEqual([undefined, cert]);
});

test.each([
  [`${POSTGRESQL}?supa=base-pooler.x`, "supa is not supported on postgresql"],
  [`${MYSQL}?schema=public`, "schema is not supported on mysql"],
  [`${MYSQL}?constructor=1`, "constructor is not supported on mysql"],
  ["file:notes.db?pool_timeout=1", "pool_timeout is not supported on sqlite"],
  [`${POSTGRESQL}?a%20b=1`, "with an unusual name is not supported on postgresql"],
])("%s gets a warning", (text, warning) => {
  expect(parse(text).warnings).toEqual([`A database URL's parameter ${warning}, and is ignored.`]);
});

test.each([
  ["prisma://accelerate.example/?api_key=hush", "A prisma:// URL is for Prisma Accelerate"],
  ["prisma+postgres://localhost:1/?api_key=hush", "A prisma+postgres:// URL is for Prisma"],
  ["postgresql://me:hush#1@db.example/app", "in a password must be percent-encoded"],
  ["postgresql://me:hush@a.example:1,b.example:2/app", "It takes one host"],
  [`${POSTGRESQL}?sslmode=sure`, "sslmode must be one of"],
  [`${POSTGRESQL}?sslcrl=ca.pem`, "parameter sslcrl seems to concern TLS"],
  [`${POSTGRESQL}?gssencmode=require`, "gssencmode must be one of disable, prefer."],
  [`${POSTGRESQL}?sslrootcert=hush.pem`, "sslrootcert must be the path of a file"],
  [`${POSTGRESQL}?sslkey=client.key`, "needs both sslcert and sslkey"],
  [`${POSTGRESQL}?sslidentity=client.p12&sslpassword=hush`, "sslidentity does not open"],
  [`${POSTGRESQL}?pgbouncer=maybe`, "pgbouncer must be one of"],
  [`${POSTGRESQL}?pool_timeout=1.5`, 'pool_timeout must be 0 or more, not "1.5".'],
  [`${MYSQL}?ssl={"passphrase":"hush"}`, "ssl must be one of"],
  [`${MYSQL}?ssl[ca]=ca.pem`, "parameter ssl[ca] seems to concern TLS"],
  [`${MYSQL}?encrypt=true`, "parameter encrypt seems to concern TLS"],
  [`${MYSQL}?enabledTLSProtocols=TLSv1.2`, "parameter enabledTLSProtocols seems to concern TLS"],
  [`${MYSQL}?ssl`, "ssl must be one of"],
  [`${MYSQL}?reconnect=true?sslaccept=strict`, "parameter sslaccept is inside another part"],
  [`${MYSQL}?reconnect=true;Encrypt=true`, "parameter Encrypt is inside another part"],
  ...[
    "?application_name=x?",
    "?schema=public?",
    "?schema=public;",
    "?schema=public ",
    "?schema=public%20",
    "?schema=public,",
    "?schema=public#",
    "?schema=public#a&",
    "?schema=public&amp;",
    "&",
    ";",
    "#",
    "/",
  ].map((glue) => [`${POSTGRESQL}${glue}sslmode=require`, "parameter sslmode is inside another"]),
  [`${POSTGRESQL}?sslmode%3Drequire`, "seems to concern TLS"],
  [`${POSTGRESQL}?sslmode:require`, "seems to concern TLS"],
  ...["1/hush", "/hush", "1?hush", "1#hush", "1/a?b=hush", "a@hush/b"].map((password) => [
    `postgresql://me:${password}@db.example:5432/app`,
    "in a password must be percent-encoded",
  ]),
  ["mysql://me:hush@db.example:3306", "A MySQL URL must name its database"],
  [`${POSTGRESQL}?sslidentity=legacy.p12&sslpassword=open`, "openssl pkcs12 -legacy"],
])("%s is refused", (text, message) => {
  expect(() => parse(text)).toThrow(message);
  expect(() => parse(text)).not.toThrow("hush");
});
