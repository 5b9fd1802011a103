import { once } from "node:events";
import { existsSync, statSync, writeFileSync } from "node:fs";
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
  expect((await fetch(`${first.origin}/absent`)).status).toBe(404);
  expect(statSync(join(folder.path, "token-secret")).mode & 0o777).toBe(0o600);

  const [, email, password] = /Sign in as (\S+) with (\S+)/.exec(first.banner);
  const { login } = await graphqlClient(first.origin).data(
    `mutation { login(email: "${email}", password: "${password}") { token } }`,
  );
  const asDemo = ({ origin }) => graphqlClient(origin, { authorization: `Bearer ${login.token}` });
  await asDemo(first).data('mutation { createContent(type: singleDoc, name: "Kept") { name } }');
  expect((await first.stop("SIGINT")).code).toBe(0);
  expect(existsSync(join(folder.path, "pglite.lock"))).toBe(false);

  const second = await start();
  expect(
    await asDemo(second).data("{ myContents(last: 1) { nodes { name } } users { totalCount } }"),
  ).toEqual({ myContents: { nodes: [{ name: "Kept" }] }, users: { totalCount: 3 } });
  expect(await second.stop("SIGTERM")).toMatchObject({ code: 0, stderr: "" });
});

test.each([
  [{ PORT: "eighty" }, 'PORT must be a number from 0 to 65535, and it is "eighty".'],
  [
    { DATABASE_URL: "nonsense" },
    "The schema is for postgresql, so the database URL must be a valid postgresql: URL.",
  ],
  [
    { TRELLIS_TOKEN_SECRET: "short" },
    "The secret in TRELLIS_TOKEN_SECRET must have at least 32 characters.",
  ],
])("%j ends the start with one line", async (env, line) => {
  expect(await spawnPlatform(folder.path, env).ended).toEqual({
    code: 1,
    stdout: "",
    stderr: `${line}\n`,
  });
});

test("a port in use is named, and the database is given up", async () => {
  const squatter = createServer().listen(0, "127.0.0.1");
  onTestFinished(() => void squatter.close());
  await once(squatter, "listening");
  const { port } = squatter.address();
  const { code, stderr } = await spawnPlatform(folder.path, { PORT: port }).ended;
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

    const platform = await start();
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
