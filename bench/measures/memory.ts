import { execFileSync } from "node:child_process";
import { loadDatabase } from "../data.ts";
import { launchTrellis } from "../launch.ts";
import { applyLoad } from "../load.ts";
import { printTable } from "../rounds.ts";
import type { Setting } from "../run.ts";
import { bodiesOf, READS } from "../workloads.ts";

const STEPS = 5;
const OPERATIONS_PER_STEP = 20_000;

/** Resident memory after the usual reads, then over operations that no cache has seen. */
export async function memory({ postgresUrl, keep }: Setting): Promise<void> {
  const { url } = keep(await loadDatabase(postgresUrl));
  const server = keep(await launchTrellis(url, { policies: true }));
  const resident = (): number =>
    Math.round(Number(execFileSync("ps", ["-o", "rss=", "-p", String(server.pid)])) / 1024);

  const rows = [
    ["After", "Resident (MB)"],
    ["Start", resident()],
  ];
  for (const workload of READS)
    await applyLoad(server, bodiesOf(workload, "trellis"), { connections: 16, seconds: 3 });
  rows.push(["The three reads, under load", resident()]);

  for (let step = 0; step < STEPS; step++) {
    const bodies = Array.from({ length: OPERATIONS_PER_STEP }, (_, index) =>
      distinctOperation(step * OPERATIONS_PER_STEP + index),
    );
    await applyLoad(server, bodies, {
      connections: 16,
      seconds: Infinity,
      requests: bodies.length,
    });
    rows.push([
      `${((step + 1) * OPERATIONS_PER_STEP).toLocaleString("en")} distinct operations`,
      resident(),
    ]);
  }
  printTable("Memory", rows);
}

/** Page sizes and offsets are part of a statement's text, so each of these has its own SQL too. */
function distinctOperation(n: number): string {
  const [skip, first, rest] = [n % 10, 1 + (Math.floor(n / 10) % 100), Math.floor(n / 1000)];
  const children = `children(first: ${first}, skip: ${rest}) { nodes { name } }`;
  return JSON.stringify({
    query: `query op${n} { contents(first: 1, skip: ${skip}) { nodes { name${n}: name ${children} } } }`,
  });
}
