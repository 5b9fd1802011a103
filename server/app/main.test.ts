import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { existsSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { afterEach, beforeEach, expect, onTestFinished, test } from "vitest";
import { graphqlClient } from "../../testing/graphqlClient.ts";
import { createDatabase, describeWith, runSql } from "../../testing/services.ts";
import { spawnPlatform, startPlatform, temporaryFolder } from "../../testing/startPlatform.ts";

let folder;
beforeEach(() => void (folder = temporaryFolder()));
afterEach(() => folder.remove());

async function start(env = {}) {
  const platform = await startPlatform(folder.path, env);
  onTestFinished(() => platform.stop());
  return platform;
}

test("one port serves the page and the API, and data and tokens survive a restart", async () => {
  const first = await start();
  expect(first.banner).toContain(`${first.origin}/\nGraphiQL  ${first.origin}/graphql\n`);
  expect(await (await fetch(first.origin)).text()).toContain('<div id="root">');
  expect((await fetch(`${first.origin}/health/ready`)).status).toBe(200);
  expect((await fetch(`${first.origin}/assets/absent`)).status).toBe(404);
  expect((await fetch(`${first.origin}/metrics`)).status).toBe(404);
  expect(statSync(join(folder.path, "token-secret")).mode & 0o777).toBe(0o600);

  const [, email, password] = /Sign in as (\S+) with (\S+)/.exec(first.banner);
  const { login } = await graphqlClient(first.origin).data(
    `mutation { login(email: "${email}", password: "${password}") { token } }`,
  );
  const asDemo = ({ origin }) => graphqlClient(origin, { authorization: `Bearer ${login.token}` });
  const { users } = await asDemo(first).data("{ users { totalCount } }");
  await asDemo(first).data('mutation { createContent(type: singleDoc, name: "Kept") { name } }');
  expect((await first.stop("SIGINT")).code).toBe(0);
  expect(existsSync(join(folder.path, "pglite.lock"))).toBe(false);

  const second = await start();
  expect(
    await asDemo(second).data("{ myContents(last: 1) { nodes { name } } users { totalCount } }"),
  ).toEqual({ myContents: { nodes: [{ name: "Kept" }] }, users });
  expect(await second.stop("SIGTERM")).toMatchObject({ code: 0, stderr: "" });
});

test("every bad setting is named at once, and nothing is written", async () => {
  const env = { PORT: "eighty", DATABASE_URL: "nonsense", TRELLIS_TOKEN_SECRET: "short" };
  const { code, stdout, stderr } = await spawnPlatform(folder.path, env).ended;
  expect([code, stdout, readdirSync(folder.path)]).toEqual([1, "", []]);
  expect(stderr.trim().split("\n")).toEqual([
    'PORT must be a number from 0 to 65535, not "eighty".',
    "DATABASE_URL must be a valid postgresql:, mysql: or file: URL.",
    expect.stringMatching(/secret.* 32/),
  ]);
});

test.each([{ NODE_ENV: "production" }, { DATABASE_URL: "postgresql://127.0.0.1:1/none" }])(
  "with %j, it does not invent a secret",
  async (env) => {
    const { code, stderr } = await spawnPlatform(folder.path, env).ended;
    expect([code, readdirSync(folder.path)]).toEqual([1, []]);
    expect(stderr).toMatch(/^TRELLIS_TOKEN_SECRET must be set.*\n$/);
  },
);

test("a port in use is named, and the database is given up", async () => {
  const squatter = createServer().listen(0, "127.0.0.1");
  onTestFinished(() => void squatter.close());
  await once(squatter, "listening");
  const { port } = squatter.address();
  // In production, so as not to wait for the demo data.
  const env = { PORT: port, NODE_ENV: "production", TRELLIS_TOKEN_SECRET: randomUUID() };
  const { code, stderr } = await spawnPlatform(folder.path, env).ended;
  expect([code, stderr.trim().split("\n").at(-1)]).toEqual([
    1,
    `Port ${port} is in use. Set PORT to another.`,
  ]);
  expect(existsSync(join(folder.path, "pglite.lock"))).toBe(false);
});

describeWith("PostgreSQL", "DATABASE_URL", (serverUrl) => {
  test("in .env switches to a server, which is migrated and gets no demo data", async () => {
    const database = await createDatabase(serverUrl);
    onTestFinished(() => database.drop());
    writeFileSync(join(folder.path, ".env"), `DATABASE_URL=${database.url}\n`);

    const platform = await start({ TRELLIS_TOKEN_SECRET: randomUUID() });
    await graphqlClient(platform.origin).data(
      'mutation { register(email: "a@example.com", password: "a password", lastNames: "A") { token } }',
    );
    expect(await runSql(database.url, 'SELECT email FROM "User"')).toEqual([
      { email: "a@example.com" },
    ]);
    expect(platform.banner).not.toContain("demo");
    expect(existsSync(join(folder.path, "pglite"))).toBe(false);
    expect((await platform.stop()).code).toBe(0);
  });
});
