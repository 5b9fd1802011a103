import { parseArgs } from "node:util";
import { messageOf } from "../errors/messageOf.ts";

export const USAGE = `Usage: trellis <command> [flags]

  dev       Serve /graphql with GraphiQL on loopback, and reload on change
            [--schema PATH] [--config PATH] [--database-url URL] [--port N] [--write]
  start     Serve in production. Needs a config
            [--config PATH] [--host HOST] [--port N]
  schema    Print the GraphQL schema. Needs no database
            [--schema PATH] [--config PATH]
  init      Write a config that denies everything, a codegen.ts and a first operation
            [--schema PATH]
  generate  Write Prisma Client's types, schema.graphql and the hooks
            [--config PATH] [--watch]
  check     Fail on stale generated files, operations that do not fit, and breaking changes
            [--config PATH] [--against FILE]
  backup    Write the embedded database to a file
            FILE [--config PATH] [--force]
  restore   Put a backup in the embedded database's place, or its data on a PostgreSQL server
            FILE [--config PATH] [--database-url URL] [--force]

With no config, dev and schema explore: they serve every model, less the columns that look secret.
DATABASE_URL and PORT are the defaults of their flags, and are read from .env too.
restore alone ignores DATABASE_URL: it writes to a server only if its flag names one.
`;

const OPTIONS = {
  schema: { type: "string" },
  config: { type: "string" },
  "database-url": { type: "string" },
  host: { type: "string" },
  port: { type: "string" },
  write: { type: "boolean" },
  watch: { type: "boolean" },
  against: { type: "string" },
  force: { type: "boolean" },
} as const;

export const COMMANDS = {
  dev: ["schema", "config", "database-url", "port", "write"],
  start: ["config", "host", "port"],
  schema: ["schema", "config"],
  init: ["schema"],
  generate: ["config", "watch"],
  check: ["config", "against"],
  backup: ["config", "force"],
  restore: ["config", "database-url", "force"],
} satisfies Record<string, (keyof typeof OPTIONS)[]>;

export type Command = keyof typeof COMMANDS;
export type Flags = {
  [F in keyof typeof OPTIONS]?: (typeof OPTIONS)[F]["type"] extends "string" ? string : boolean;
} & { file?: string };

/** The command was typed wrongly. It exits with 2, where a fault exits with 1. */
export class UsageError extends Error {}

export function parseCommandLine([name, ...args]: string[]): { command: Command; flags: Flags } {
  if (name === undefined) throw new UsageError("Name a command.");
  if (!Object.hasOwn(COMMANDS, name)) throw new UsageError(`There is no command "${name}".`);
  const command = name as Command;
  const options = Object.fromEntries(COMMANDS[command].map((flag) => [flag, OPTIONS[flag]]));
  const needsFile = command === "backup" || command === "restore";
  let flags: Flags;
  let positionals: string[];
  try {
    ({ values: flags, positionals } = parseArgs({ args, options, allowPositionals: needsFile }));
  } catch (error) {
    throw new UsageError(messageOf(error));
  }
  // Most likely a shell variable that was not set. A default in its place could be another database.
  const [empty] = Object.entries(flags).find(([, value]) => value === "") ?? [];
  if (empty) throw new UsageError(`--${empty} is empty.`);
  const { port = "0" } = flags;
  if (!/^\d+$/.test(port) || Number(port) > 65535)
    throw new UsageError(`--port must be a number from 0 to 65535, not "${port}".`);
  if (!needsFile) return { command, flags };
  const [file, ...more] = positionals;
  if (!file || more.length > 0) throw new UsageError(`${command} takes one file.`);
  return { command, flags: { ...flags, file } };
}
