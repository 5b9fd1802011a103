// Usage: npm run bench [-- throughput create bulk scale memory startup replaced]
import { cpus } from "node:os";
import type { BenchDatabase } from "./data.ts";
import type { Server } from "./launch.ts";
import { bulk } from "./measures/bulk.ts";
import { create } from "./measures/create.ts";
import { memory } from "./measures/memory.ts";
import { replaced } from "./measures/replaced.ts";
import { scale } from "./measures/scale.ts";
import { startup } from "./measures/startup.ts";
import { throughput } from "./measures/throughput.ts";
import { ROUNDS, SECONDS } from "./rounds.ts";

export interface Setting {
  postgresUrl: string;
  mariadbUrl: string;
  /** Stops the server, or drops the database, when the measure ends. */
  keep: <T extends Server | BenchDatabase>(resource: T) => T;
}

const MEASURES = new Map(
  Object.entries({ throughput, create, bulk, scale, memory, startup, replaced }),
);

const names = process.argv.length > 2 ? process.argv.slice(2) : [...MEASURES.keys()];
const unknown = names.find((name) => !MEASURES.has(name));
if (unknown) {
  console.error(
    `There is no measure "${unknown}". Choose from ${[...MEASURES.keys()].join(", ")}.`,
  );
  process.exit(2);
}

console.log(
  `Node ${process.version}, ${cpus().length} × ${cpus()[0]!.model}. ${ROUNDS} rounds of ${SECONDS} s.`,
);
for (const name of names) {
  const resources: (Server | BenchDatabase)[] = [];
  try {
    await MEASURES.get(name)!({
      postgresUrl:
        process.env.BENCH_POSTGRES_URL ?? "postgresql://postgres@127.0.0.1:5432/postgres",
      mariadbUrl: process.env.BENCH_MARIADB_URL ?? "mysql://root@127.0.0.1:3306/test",
      keep: (resource) => (resources.push(resource), resource),
    });
  } finally {
    for (const resource of resources.reverse())
      await ("stop" in resource ? resource.stop() : resource.drop());
  }
}
