import { join } from "node:path";
import { Readable } from "node:stream";
import { GraphQLDateTime } from "graphql-scalars";
import { createSchema, createYoga, type Plugin, type YogaServerOptions } from "graphql-yoga";
import { pino } from "pino";
import { JsonWriter } from "../../server/gateway/api/scalars/JsonWriter.ts";
import { dateTimeShortcut } from "../../server/gateway/api/scalars/shortcuts.ts";
import { createGateway } from "../../server/gateway/index.ts";
import { useBodyLimit } from "../../server/gateway/pipeline/http/useBodyLimit.ts";
import type { Services } from "../../server/gateway/pipeline/services/Services.ts";
import { median, printTable, ratio, ROUNDS, SECONDS } from "../rounds.ts";

/** One request, or one answer's worth of work. It gives the answer's text. */
type Task = () => string | Promise<string>;
type Pair = [ours: Task, library: Task];
type Fetch = (request: Request) => Response | Promise<Response>;

const ROUND_MS = SECONDS * 150;
const WARM_UP_MS = SECONDS * 800;
const ROWS = 100;

const { fetchAPI } = createYoga({});

/** Each part that replaces a library's for the sake of speed, against that part, in this process. */
export async function replaced(): Promise<void> {
  const gateways = [await openGateway([]), await openGateway([await useYogaExecutor()])] as const;
  const onBoth = (query: string): Pair => [
    posting(gateways[0].fetch, query),
    posting(gateways[1].fetch, query),
  ];
  const fields = "id title views createdAt";
  const pairs: Record<string, Pair> = {
    "Executor, one row": onBoth(`{ note(id: 1) { ${fields} } }`),
    [`Executor, ${ROWS} rows`]: onBoth(`{ notes(first: ${ROWS}) { nodes { ${fields} } } }`),
    [`Printing ${ROWS} DateTimes`]: dateTimes(),
    "Body limit": bodyLimits(),
  };

  const rows = [["Part", "Ours (µs)", "The library's (µs)", "Times as fast"]];
  for (const [name, pair] of Object.entries(pairs)) rows.push([name, ...(await compare(pair))]);
  printTable("Replaced parts", rows);
  for (const gateway of gateways) await gateway.close();
}

/** Each plug-in alone, in a Yoga server that does next to nothing else. */
function bodyLimits(): Pair {
  const schema = createSchema({ typeDefs: "type Query { one: Int }" });
  const server = (options: YogaServerOptions<object, object>): Task => {
    const yoga = createYoga({ schema, cors: false, maxRequestBodySize: false, ...options });
    return posting((request) => yoga.fetch(request), "{ one }");
  };
  const maxBodyBytes = 1_000_000;
  // All that the plug-in reads on an ordinary request.
  const services = { config: { limits: { maxBodyBytes } } } as Services;
  return [
    server({ plugins: [useBodyLimit(services)] }),
    server({ maxRequestBodySize: maxBodyBytes }),
  ];
}

/** From a database's cells to JSON text. */
function dateTimes(): Pair {
  const cells = Array.from({ length: ROWS }, (_, n) => instantOf(n).toISOString().slice(0, -1));
  const out = new JsonWriter();
  const [open, comma, close] = [Buffer.from("["), Buffer.from(","), Buffer.from("]")];
  const ours = (): string => {
    cells.forEach((cell, index) => {
      out.raw(index === 0 ? open : comma);
      dateTimeShortcut(cell, out);
    });
    out.raw(close);
    return out.take();
  };
  const serialize = (cell: string): unknown => GraphQLDateTime.serialize(new Date(`${cell}Z`));
  return [ours, () => JSON.stringify(cells.map(serialize))];
}

function instantOf(n: number): Date {
  return new Date(Date.UTC(2026, 0, 1 + (n % 28), 12, n % 60));
}

/** A gateway on PGlite, since better-sqlite3 is compiled for another Node than the benchmark runs on. */
async function openGateway(plugins: Plugin[]): Promise<{ fetch: Fetch; close(): Promise<void> }> {
  const gateway = await createGateway(
    {
      schema: "notes.prisma",
      models: { Note: { read: true, create: true } },
      plugins: plugins as never,
    },
    {
      root: join(import.meta.dirname, "../servers"),
      databaseUrl: ":memory:",
      logger: pino({ level: "silent" }),
    },
  );
  const fetch: Fetch = (request) => gateway.fetch(request);
  const notes = Array.from(
    { length: ROWS },
    (_, n) =>
      `{ id: ${n + 1}, title: "Note ${n}", views: ${n}, createdAt: "${instantOf(n).toISOString()}" }`,
  );
  await posting(fetch, `mutation { createNotes(data: [${notes.join()}]) { id } }`)();
  return { fetch, close: () => gateway.close() };
}

/** Puts back the executor that a plain Yoga server has, and with it Yoga's printing. */
async function useYogaExecutor(): Promise<Plugin> {
  let restore: Plugin = {};
  const capture: Plugin = {
    onExecute({ executeFn }) {
      restore = { onExecute: ({ setExecuteFn }) => setExecuteFn(executeFn) };
    },
  };
  const schema = createSchema({ typeDefs: "type Query { one: Int }" });
  const yoga = createYoga({ schema, plugins: [capture] });
  await posting((request) => yoga.fetch(request), "{ one }")();
  return restore;
}

/** The body is a Node stream, as it is behind Yoga's listener. */
function posting(fetch: Fetch, query: string): Task {
  const bytes = Buffer.from(JSON.stringify({ query }));
  const headers = { "content-type": "application/json", "content-length": String(bytes.length) };
  return async () => {
    const body = Readable.from([bytes]) as never;
    const init = { method: "POST", headers: { ...headers }, body };
    const response = await fetch(new fetchAPI.Request("http://localhost/graphql", init));
    const text = await response.text();
    if (!text.startsWith('{"data"')) throw new Error(`A request failed: ${text}`);
    return text;
  };
}

async function compare([ours, library]: Pair): Promise<string[]> {
  if ((await ours()) !== (await library())) throw new Error("The two answers differ.");
  const sides = [ours, library].map((task) => ({ task, rates: [] as { perSecond: number }[] }));
  for (const { task } of sides) await rateOf(task, WARM_UP_MS);
  for (let round = 0; round < ROUNDS; round++) {
    for (const { task, rates } of round % 2 ? sides.toReversed() : sides)
      rates.push({ perSecond: await rateOf(task, ROUND_MS) });
  }
  const micros = sides.map(({ rates }) => median(rates.map(({ perSecond }) => 1e6 / perSecond)));
  return [...micros.map((time) => time.toFixed(1)), ratio(sides[0]!.rates, sides[1]!.rates)];
}

async function rateOf(task: Task, durationMs: number): Promise<number> {
  const start = performance.now();
  let count = 0;
  for (; performance.now() - start < durationMs; count++) await task();
  return (count * 1000) / (performance.now() - start);
}
