import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { z } from "zod";
import { COMMANDS } from "../../server/gateway/cli/parseCommandLine.ts";
import { configSchema } from "../../server/gateway/startup/parseConfig.ts";
import { ROOT } from "../../testing/startPlatform.ts";

const read = (path: string) => readFileSync(join(ROOT, path), "utf8");

/** One line for each name that a program may depend on, beside those in GraphQL. */
export async function surface(platformOrigin: string): Promise<string[]> {
  const lines = [
    ...exportsOfPackage(),
    ...keysOf(z.toJSONSchema(configSchema, { io: "input", unrepresentable: "any" }), "config "),
    ...Object.entries(COMMANDS).flatMap(([command, flags]) =>
      flags.map((flag) => `flag ${command} --${flag}`),
    ),
    ...variables(),
    ...(await routes(platformOrigin)),
  ];
  return [...new Set(lines)].sort();
}

function exportsOfPackage() {
  const entries = Object.entries(JSON.parse(read("package.json")).exports);
  return entries.flatMap(([entry, { default: built }]) => {
    if (!built) return [];
    const path = built.replace("dist", "server/gateway").replace(/js$/, "ts");
    return ts
      .createSourceFile(path, read(path), ts.ScriptTarget.Latest)
      .statements.filter(ts.isExportDeclaration)
      .flatMap(({ exportClause }) => exportClause.elements)
      .map(({ name }) => `export ${entry} ${name.text}`);
  });
}

function keysOf({ properties = {}, additionalProperties, anyOf = [] }, prefix: string) {
  return [
    ...Object.entries(properties).flatMap(([key, inner]) => [
      prefix + key,
      ...keysOf(inner, `${prefix}${key}.`),
    ]),
    ...(additionalProperties ? keysOf(additionalProperties, `${prefix}*.`) : []),
    ...anyOf.flatMap((inner) => keysOf(inner, prefix)),
  ];
}

/** Those that the source names outside its comments. */
function variables() {
  const NAME = /\b(TRELLIS_[A-Z_]+|DATABASE_(REPLICA_)?URL|REDIS_URL|LOG_LEVEL|HOST|PORT)\b/g;
  return readdirSync(join(ROOT, "server"), { recursive: true })
    .filter((path) => path.endsWith(".ts") && !/\.test\.ts$|testing/.test(path))
    .flatMap(
      (path) =>
        read(join("server", path))
          .replace(/^\s*(\/[/*]|\*).*/gm, "")
          .match(NAME) ?? [],
    )
    .map((name) => `variable ${name}`);
}

async function routes(origin: string) {
  const { paths } = await (await fetch(`${origin}/rest/openapi.json`)).json();
  return Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).flatMap(([method, { operationId, parameters = [] }]) => {
      const route = `route ${method.toUpperCase()} /rest${path}`;
      return [`${route} ${operationId}`, ...parameters.map((p) => `${route} ${p.in}:${p.name}`)];
    }),
  );
}
