// Tries the CLI on Prisma schemas that are kept outside this project:
//
//   npx tsx scripts/check-real-schemas.ts [--database-url URL] SCHEMA...
//
// Each must print a valid SDL, and each of its lists must answer with every column and relation
// selected. There is no embedded MySQL, so a MySQL schema is served only if it is given a URL.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { parseArgs, promisify } from "node:util";
import {
  assertObjectType,
  assertValidSchema,
  buildSchema,
  type ExecutionResult,
  getNamedType,
  type GraphQLField,
  type GraphQLObjectType,
  type GraphQLSchema,
  isLeafType,
} from "graphql";
import { messageOf } from "../server/gateway/errors/messageOf.ts";
import { buildDatamodel } from "../server/gateway/model/datamodel/buildDatamodel.ts";
import { readSchemaFiles } from "../server/gateway/model/datamodel/readSchemaFiles.ts";

type Field = GraphQLField<unknown, unknown>;

const CLI = [
  "--import",
  import.meta.resolve("tsx"),
  fileURLToPath(new URL("../server/gateway/cli/main.ts", import.meta.url)),
];

const { values, positionals: paths } = parseArgs({
  options: { "database-url": { type: "string" } },
  allowPositionals: true,
});
if (paths.length === 0) {
  console.error("Usage: check-real-schemas.ts [--database-url URL] SCHEMA...");
  process.exitCode = 2;
}
for (const path of paths) {
  try {
    console.log(`ok    ${path}: ${await check(path, values["database-url"])}`);
  } catch (error) {
    console.log(`FAIL  ${path}: ${messageOf(error)}`);
    process.exitCode = 1;
  }
}

async function check(path: string, databaseUrl: string | undefined): Promise<string> {
  const { provider, models } = buildDatamodel(readSchemaFiles(path));
  const schema = await printedSchema(path);
  const summary = `${provider}, ${models.size} models, valid SDL`;
  if (provider === "mysql" && !databaseUrl) return `${summary}, not served without a URL`;

  const lists = Object.values(schema.getQueryType()!.getFields()).filter(isList);
  const faults: string[] = [];
  await whileServing(path, databaseUrl, async (endpoint) => {
    for (const list of lists) {
      const response = await fetch(endpoint, {
        method: "POST",
        headers: { "content-type": "application/json" },
        body: JSON.stringify({ query: `{ ${select(list, 2)} }` }),
      });
      const { data, errors } = (await response.json()) as ExecutionResult;
      if (errors || !data) faults.push(`${list.name}: ${errors?.[0]?.message ?? "no data"}`);
    }
  });
  if (faults.length > 0) throw new Error(["some lists fail", ...faults].join("\n      "));
  return `${summary}, ${lists.length} lists answer`;
}

async function printedSchema(path: string): Promise<GraphQLSchema> {
  const args = [...CLI, "schema", "--schema", path];
  const { stdout } = await promisify(execFile)(process.execPath, args, { maxBuffer: Infinity });
  const schema = buildSchema(stdout);
  assertValidSchema(schema);
  return schema;
}

async function whileServing(
  path: string,
  databaseUrl: string | undefined,
  work: (endpoint: string) => Promise<void>,
): Promise<void> {
  const server = spawn(process.execPath, [...CLI, "dev", "--schema", path, "--port", "0"], {
    // Never absent, so that neither a .env nor the schema can point it at a real database.
    env: { ...process.env, DATABASE_URL: databaseUrl ?? ":memory:" },
  });
  const closed = once(server, "close");
  const endpoint = new Promise<string>((resolve, reject) => {
    const said: string[] = [];
    createInterface(server.stderr).on("line", (line) => {
      said.push(line);
      if (line.startsWith("{")) console.error(line);
      else if (line.endsWith("/graphql")) resolve(line.split(" ").at(-1)!);
    });
    server.on("close", () => reject(new Error(said.join("\n"))));
  });
  try {
    await work(await endpoint);
  } finally {
    server.kill();
    await closed;
  }
}

/** A field with everything in it, down to this many levels of rows. */
function select(field: Field, levels: number): string {
  if (isLeafType(getNamedType(field.type))) return field.name;
  if (levels === 0) return "";
  const rows = isList(field) ? typeOf(field).getFields().nodes! : field;
  const inner = Object.values(typeOf(rows).getFields()).map((child) => select(child, levels - 1));
  const selection = `{ __typename ${inner.join(" ")} }`;
  return isList(field)
    ? `${field.name}(first: 3) { totalCount pageInfo { endCursor } nodes ${selection} }`
    : `${field.name} ${selection}`;
}

function isList({ args }: Field): boolean {
  return args.some(({ name }) => name === "after");
}

function typeOf({ type }: Field): GraphQLObjectType {
  return assertObjectType(getNamedType(type));
}
