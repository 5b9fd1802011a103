// Writes releases/<version>/, which releases.test.ts then holds every later commit to.
import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSchema, getNamedType, isLeafType } from "graphql";
import pg from "pg";
import { DEMO_SIGN_IN, DEMO_STUDENT_SIGN_IN } from "../../prisma/demoData.ts";
import { printSdl } from "../../server/gateway/api/schema/printSdl.ts";
import { ROOT, startPlatform, temporaryFolder } from "../../testing/startPlatform.ts";
import { derivedSchema } from "./derivedSchema.ts";
import { surface } from "./surface.ts";

const SECRET = "made up for this release's data: qZ3vX8mKp1Lr7TnB";

const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
const target = join(ROOT, "releases", version);
const serverUrl = process.env.TEST_POSTGRES_URL;
if (existsSync(target)) throw new Error(`${version} is pinned. Raise package.json's version.`);
if (!serverUrl) throw new Error("Set TEST_POSTGRES_URL: the dump passes through that server.");

const folder = temporaryFolder();
try {
  const platform = await startPlatform(folder.path, { TRELLIS_TOKEN_SECRET: SECRET });
  const [names, stored] = await Promise.all([
    surface(platform.origin),
    use(platform.origin),
  ]).finally(platform.stop);
  const embeddedPostgres = readFileSync(join(folder.path, "pglite/PG_VERSION"), "utf8").trim();
  const files = {
    "surface.txt": names.join("\n"),
    "derived.graphql": printSdl(derivedSchema()).trim(),
    "data.sql": await dump(),
    "data.json": JSON.stringify({ embeddedPostgres, ...stored }, null, 1),
  };
  mkdirSync(target);
  copyFileSync(join(ROOT, "schema.graphql"), join(target, "schema.graphql"));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(target, name), `${text}\n`);
} finally {
  folder.remove();
}

/** Adds what the demo data lacks, and notes what a client holds and what the teacher can read. */
async function use(origin: string) {
  const headers = { "content-type": "application/json" };
  async function ask(query: string) {
    const body = JSON.stringify({ query });
    const response = await fetch(`${origin}/graphql`, { method: "POST", headers, body });
    const { data, errors } = await response.json();
    if (errors) throw new Error(JSON.stringify(errors));
    return data;
  }
  const change = async (field: string) => Object.values(await ask(`mutation { ${field} }`))[0];
  const create = async (name: string) =>
    (await change(`createContent(type: singleDoc, name: "${name}") { contentId }`)).contentId;

  const { email, password } = DEMO_SIGN_IN;
  const { token } = await change(`login(email: "${email}", password: "${password}") { token }`);
  headers.authorization = `Bearer ${token}`;
  const key = await change(`createApiKey(name: "Kept", scopes: ["profile:read"]) { secret }`);
  const [shared, trashed] = [await create("Shared"), await create("Trashed")];
  await change(
    `shareContent(contentId: "${shared}", email: "${DEMO_STUDENT_SIGN_IN.email}") { name }`,
  );
  await change(`deleteContent(contentId: "${trashed}") { name }`);

  const { pageInfo } = (await ask("{ contents(first: 2) { pageInfo { endCursor } } }")).contents;
  const nextPage = `{ contents(first: 2, after: "${pageInfo.endCursor}") { nodes { name } } }`;
  const answers = [];
  for (const query of [nextPage, ...everyList()]) answers.push({ query, data: await ask(query) });
  const takenAt = new Date().toISOString();
  return { takenAt, secret: SECRET, email, password, token, apiKey: key.secret, answers };
}

/** For each model, a query for all its rows' own values. */
function everyList() {
  const schema = buildSchema(readFileSync(join(ROOT, "schema.graphql"), "utf8"));
  const queries = new Map();
  for (const { name, type } of Object.values(schema.getQueryType().getFields())) {
    const row = getNamedType(getNamedType(type).getFields?.().nodes?.type);
    if (!row || name.toLowerCase() !== `${row.name.toLowerCase()}s`) continue;
    const values = Object.values(row.getFields())
      .filter((field) => isLeafType(getNamedType(field.type)) && field.name !== "bytes")
      .map((field) => field.name);
    queries.set(row, `{ ${name}(first: 50) { totalCount nodes { ${values.join(" ")} } } }`);
  }
  return queries.values();
}

/** By way of a server, since `pg_dump` cannot reach the embedded database. */
async function dump() {
  const url = new URL("trellis_release", serverUrl).href;
  const backup = join(folder.path, "backup.tgz");
  const env = { ...process.env, TRELLIS_DATA_DIR: folder.path };
  const run = (program, ...args) =>
    execFileSync(program, args, { cwd: ROOT, env, encoding: "utf8" });
  const server = await new pg.Client(serverUrl).connect();
  await server.query("CREATE DATABASE trellis_release");
  try {
    run(process.execPath, "scripts/trellis.js", "backup", backup);
    run(process.execPath, "scripts/trellis.js", "restore", backup, "--database-url", url);
    const sql = run("pg_dump", "--no-owner", "--no-privileges", "--rows-per-insert=1000", url);
    // Less psql's own commands, and the comments around each statement.
    const statements = sql.replace(
      /^(\\(un)?restrict .*|--|-- (Name|Data for|Dumped|PostgreSQL).*)\n/gm,
      "",
    );
    return `-- The people and their work are made up.\n${statements.replace(/;\n{3,}/g, ";\n\n").trim()}`;
  } finally {
    await server.query("DROP DATABASE trellis_release WITH (FORCE)");
    await server.end();
  }
}
