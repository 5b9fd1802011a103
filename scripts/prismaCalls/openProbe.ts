import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pino } from "pino";
import { messageOf } from "../../server/gateway/errors/messageOf.ts";
import { createGateway } from "../../server/gateway/index.ts";

/** One thing that a call may use: its kind, and then the names that tell which. */
export type Feature = [kind: keyof typeof TRIALS, ...names: string[]];

export interface Probe {
  accepts(feature: Feature): Promise<boolean>;
  close(): Promise<void>;
}

type Methods = Record<string, (...args: unknown[]) => Promise<unknown> & { parent?: unknown }>;
type Client = Methods & { item: Methods };

const SCHEMA = `
  datasource db {
    provider = "postgresql"
  }
  model Item {
    id       Int      @id
    text     String
    json     Json
    list     String[]
    parentId Int?
    parent   Item?    @relation("tree", fields: [parentId], references: [id])
    children Item[]   @relation("tree")
  }`;

/** What ctx.db says of a name that it does not know. It checks names before their values. */
const REFUSAL = /does not support|has no (field|filter)|takes a function/;

const REFUSED_ARGUMENT = /does not support "/;

const isKnown = (call: Promise<unknown>, refusal = REFUSAL): Promise<boolean> =>
  call.then(
    () => true,
    (error) => !refusal.test(messageOf(error)),
  );

const TRIALS = {
  client: (db, name) => name in db,
  method: (db, name) => name in db.item,
  argument: (db, method, key) =>
    method in db.item && isKnown(db.item[method]!({ [key]: null }), REFUSED_ARGUMENT),
  "nested argument": (db, key) =>
    isKnown(db.item.findMany!({ include: { children: { [key]: null } } })),
  filter: (db, column, key) => isKnown(db.item.findMany!({ where: { [column]: { [key]: "" } } })),
  order: (db, key) => isKnown(db.item.findMany!({ orderBy: { [key]: {} } })),
  "field reference": (db) => "fields" in db.item,
  "fluent API": (db) => "parent" in db.item.findFirst!(),
  "transaction list": (db) => isKnown(db.$transaction!([])),
  // An option that is ignored would let this value pass.
  "transaction option": (db, key) =>
    db.$transaction!(() => Promise.resolve(), { [key]: -1 }).then(
      () => false,
      (error) => !REFUSAL.test(messageOf(error)),
    ),
} satisfies Record<string, (db: Client, ...names: string[]) => boolean | Promise<boolean>>;

/** Tries features on the `ctx.db` of a gateway that has an empty database in memory. */
export async function openProbe(): Promise<Probe> {
  const root = mkdtempSync(join(tmpdir(), "trellis-probe-"));
  const schema = join(root, "schema.prisma");
  writeFileSync(schema, SCHEMA);
  const gateway = await createGateway(
    { schema, models: { Item: { read: true } } },
    { databaseUrl: ":memory:", root, logger: pino({ level: "silent" }) },
  ).finally(() => rmSync(root, { recursive: true }));
  const db = gateway.db.$unguarded as unknown as Client;
  const answers = new Map<string, boolean>();
  return {
    async accepts(feature) {
      const [kind, first = "", second = ""] = feature;
      const id = feature.join();
      if (!answers.has(id)) answers.set(id, await TRIALS[kind](db, first, second));
      return answers.get(id)!;
    },
    close: () => gateway.close(),
  };
}
