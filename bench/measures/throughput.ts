import { deepStrictEqual, notDeepStrictEqual } from "node:assert";
import { loadDatabase } from "../data.ts";
import {
  launchLimit,
  launchPlain,
  launchPostGraphile,
  launchTrellis,
  type Server,
  VIEWER_ID,
} from "../launch.ts";
import { ask, type Sample } from "../load.ts";
import { measureInRounds, median, printTable, ratio } from "../rounds.ts";
import type { Setting } from "../run.ts";
import { bodiesOf, READS, UPDATE, type Workload } from "../workloads.ts";

const CONNECTIONS = 16;

export async function throughput({ postgresUrl, keep }: Setting): Promise<void> {
  const { url } = keep(await loadDatabase(postgresUrl));
  const native = keep(await loadDatabase(postgresUrl, { nativeIds: true }));
  const trellis = keep(await launchTrellis(url));
  const guarded = keep(await launchTrellis(url, { policies: true }));
  const postgraphile = keep(await launchPostGraphile(native.url));
  const plain = keep(await launchPlain(url));
  const limit = keep(await launchLimit(url));

  const servers = [postgraphile, trellis, guarded, plain, limit];
  const writers = [plain, trellis, guarded];
  for (const workload of READS) await checkAnswers(workload, servers, guarded);
  await checkAnswers(UPDATE, writers, guarded);

  for (const workload of [...READS, UPDATE]) {
    const field = workload === UPDATE ? writers : servers;
    const samples = await measureInRounds(
      field.map((server) => ({ server, bodies: bodiesOf(workload, server.api) })),
      CONNECTIONS,
    );
    const of = (server: Server): Sample[] => samples[field.indexOf(server)]!;
    printTable(workload.title, [
      ["Server", "Requests a second", `÷ ${field[0]!.name}`, "p99 (ms)"],
      ...field.map((server) => [
        server.name,
        Math.round(median(of(server).map(({ perSecond }) => perSecond))),
        server === field[0] ? "1" : ratio(of(server), samples[0]!),
        median(of(server).map(({ p99Ms }) => p99Ms)).toFixed(1),
      ]),
    ]);
    console.log(`\nWith policies ÷ without: ${ratio(of(guarded), of(trellis))}`);
  }
}

/** All give one answer. Under policies it has as many rows, and shows only what is the viewer's. */
async function checkAnswers(
  workload: Workload,
  servers: readonly Server[],
  guarded: Server,
): Promise<void> {
  const answerOf = async (server: Server): Promise<unknown> =>
    normalize(await ask(server, bodiesOf(workload, server.api).at(-1)!));
  const expected = await answerOf(servers[0]!);
  for (const server of servers.filter((server) => server !== guarded)) {
    deepStrictEqual(
      await answerOf(server),
      expected,
      `${server.name} gives another answer to "${workload.title}".`,
    );
  }

  const shown = await answerOf(guarded);
  const skeleton = (answer: unknown): string =>
    JSON.stringify(answer, (_, value: unknown) => (Object(value) === value ? value : 0));
  notDeepStrictEqual(shown, expected, "The policies hide nothing.");
  deepStrictEqual(
    skeleton(shown),
    skeleton(expected),
    "The policies change how many rows there are.",
  );
  JSON.stringify(shown, (_, value: { userId?: string; email?: string } | null) => {
    if (value?.email)
      deepStrictEqual(value.userId, VIEWER_ID, "The policies show another's address.");
    return value;
  });
}

/** Drops the `nodes` that only some servers have, and prints instants one way. */
function normalize(answer: unknown): unknown {
  return JSON.parse(JSON.stringify(answer), (key, value: { nodes?: unknown } | null) =>
    key === "createdAt" ? new Date(value as string).toISOString() : (value?.nodes ?? value),
  );
}
