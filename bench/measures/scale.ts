import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadDatabase, USERS } from "../data.ts";
import { launchTrellis, SCHEMA, type Server } from "../launch.ts";
import { ask } from "../load.ts";
import { measureInRounds, median, printTable, ratio } from "../rounds.ts";
import type { Setting } from "../run.ts";
import { bodiesOf, LIST, NESTED, READS } from "../workloads.ts";

const PAGES = new Map([
  [LIST, { field: "contents", size: 50 }],
  [NESTED, { field: "users", size: 20 }],
]);

/** The time of each read on one connection, at ten times the rows and on the 1,000th page of those. */
export async function scale({ postgresUrl, mariadbUrl, keep }: Setting): Promise<void> {
  const targets = [
    { name: "PostgreSQL", url: postgresUrl, schema: SCHEMA },
    { name: "MariaDB", url: mariadbUrl, schema: mysqlSchema() },
  ];
  for (const { name, url, schema } of targets) {
    const start = async (users: number): Promise<Server> =>
      keep(await launchTrellis(keep(await loadDatabase(url, { users })).url, { schema }));
    const [small, large] = [await start(USERS), await start(USERS * 10)];

    const rows = [["Workload", "Time (ms)", "At ten times the rows", "And on the 1,000th page"]];
    for (const workload of READS) {
      const bodies = bodiesOf(workload, "trellis");
      const contenders = [
        { server: small, bodies },
        { server: large, bodies },
      ];
      const page = PAGES.get(workload);
      if (page) {
        const after = await cursorAt(large, page.field, page.size * 999);
        contenders.push({ server: large, bodies: bodiesOf(workload, "trellis", { after }) });
      }
      const [base, tenfold, deep] = await measureInRounds(contenders, 1);
      const time = 1000 / median(base!.map(({ perSecond }) => perSecond));
      rows.push([
        workload.title,
        time.toFixed(2),
        ratio(base!, tenfold!),
        deep ? ratio(base!, deep) : "",
      ]);
    }
    printTable(`Time at scale, on ${name}`, rows);
  }
}

async function cursorAt(server: Server, field: string, position: number): Promise<string> {
  const query = `{ page: ${field}(skip: ${position - 1}, first: 1) { pageInfo { endCursor } } }`;
  const { page } = await ask<{ page: { pageInfo: { endCursor: string | null } } }>(
    server,
    JSON.stringify({ query }),
  );
  if (!page.pageInfo.endCursor) throw new Error(`There are fewer than ${position} ${field}.`);
  return page.pageInfo.endCursor;
}

function mysqlSchema(): string {
  const folder = join(import.meta.dirname, "../generated");
  const text = readFileSync(SCHEMA, "utf8")
    .replace('"postgresql"', '"mysql"')
    .replace(/ Bytes\?? .*/g, "$& @db.Binary(16)");
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "mysql.prisma"), text);
  return join(folder, "mysql.prisma");
}
