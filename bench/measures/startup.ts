import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadDatabase, run } from "../data.ts";
import { launchTrellis, SCHEMA } from "../launch.ts";
import { ask } from "../load.ts";
import { median, printTable, ROUNDS } from "../rounds.ts";
import type { Setting } from "../run.ts";
import { bodiesOf, LIST } from "../workloads.ts";

/** From spawning `trellis start` to its first answer, with every read and write of every model on. */
export async function startup({ postgresUrl, keep }: Setting): Promise<void> {
  const rows: (string | number)[][] = [["Models", "Median (s)", "Slowest (s)"]];
  for (const count of [80, 400]) {
    const { url } = keep(await loadDatabase(postgresUrl, { users: 10 }));
    await run(url, ringTables(count - 2));
    const config = writeProject(count);
    const times: number[] = [];
    for (let round = 0; round < ROUNDS; round++) {
      const start = performance.now();
      const server = await launchTrellis(url, { config });
      await ask(server, bodiesOf(LIST, "trellis")[0]!).finally(() => {
        times.push((performance.now() - start) / 1000);
        return server.stop();
      });
    }
    rows.push([count, median(times).toFixed(2), Math.max(...times).toFixed(2)]);
  }
  printTable("Start to first answer", rows);
}

/** The gateway looks for each table and column as it starts. */
function ringTables(size: number): string[] {
  const columns = `id serial PRIMARY KEY, slug text, title text, note text, price numeric,
    "isActive" boolean, details jsonb, "createdAt" timestamp(3), "nearId" int, "farId" int`;
  return Array.from({ length: size }, (_, n) => `CREATE TABLE "Ring${n}Row" (${columns})`);
}

/** The two real models, and a ring of others that have ten columns and four relations each. */
function writeProject(count: number): string {
  const size = count - 2;
  const name = (n: number): string => `Ring${(n + size) % size}Row`;
  const models = Array.from(
    { length: size },
    (_, n) => `model ${name(n)} {
    id Int @id @default(autoincrement())
    slug String @unique
    title String
    note String?
    price Decimal
    isActive Boolean
    details Json?
    createdAt DateTime @default(now())
    nearId Int?
    farId Int?
    near ${name(n + 1)}? @relation("near${n}", fields: [nearId], references: [id])
    far ${name(n + 7)}? @relation("far${n}", fields: [farId], references: [id])
    nearOf ${name(n - 1)}[] @relation("near${(n - 1 + size) % size}")
    farOf ${name(n - 7)}[] @relation("far${(n - 7 + size) % size}")
  }`,
  );
  const rules = { read: true, create: true, update: true, delete: true };
  const names = ["User", "Content", ...models.map((_, n) => name(n))];
  const config = {
    schema: "schema.prisma",
    models: Object.fromEntries(names.map((model) => [model, rules])),
  };

  const folder = join(import.meta.dirname, `../generated/models-${count}`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(
    join(folder, "schema.prisma"),
    [readFileSync(SCHEMA, "utf8"), ...models].join("\n"),
  );
  writeFileSync(join(folder, "trellis.config.ts"), `export default ${JSON.stringify(config)};`);
  return join(folder, "trellis.config.ts");
}
