import type pg from "pg";

/** A statement, as one connection knows it. */
export interface Prepared {
  sql: string;
  /** Empty for a statement that is not kept. */
  name: string;
  /** Whether the connection has it already. */
  isParsed: boolean;
  /** The name of a statement to drop, to make room for this one. */
  replaces?: string | undefined;
}

/** The statements that go to the server in one round trip. */
export interface Pipeline {
  before: readonly Prepared[];
  statement: Prepared;
  /** The statement runs once for each of these lists of values. */
  runs: readonly unknown[][];
  after: readonly Prepared[];
}

const ONCE = [[]];

/**
 * Runs a pipeline in one round trip, for the whole of which a pooler keeps to one server connection.
 * It is a node-postgres "submittable", as a cursor is. Every result is one text, so it asks for no
 * description of rows.
 */
export class PipelinedQuery implements pg.Submittable {
  /** Of the runs that are complete. Null where one gave no row. */
  readonly results: (string | null)[] = [];
  readonly #pipeline: Pipeline;
  readonly #onEnd: (error?: Error) => void;
  #completed = 0;
  #result: string | null = null;

  constructor(pipeline: Pipeline, onEnd: (error?: Error) => void) {
    this.#pipeline = pipeline;
    this.#onEnd = onEnd;
  }

  submit(connection: pg.Connection): void {
    const { before, statement, runs, after } = this.#pipeline;
    connection.stream.cork();
    for (const step of before) write(connection, step, ONCE);
    write(connection, statement, runs);
    for (const step of after) write(connection, step, ONCE);
    connection.sync();
    connection.stream.uncork();
  }

  handleDataRow({ fields }: { fields: (string | null)[] }): void {
    this.#result = fields[0] ?? null;
  }

  handleCommandComplete(): void {
    const { before, runs } = this.#pipeline;
    const index = this.#completed++ - before.length;
    if (index >= 0 && index < runs.length) this.results.push(this.#result);
    this.#result = null;
  }

  /** Only now is a write committed. */
  handleReadyForQuery(): void {
    this.#onEnd();
  }

  handleError(error: Error): void {
    this.#onEnd(error);
  }
}

function write(
  connection: pg.Connection,
  { sql, name, isParsed, replaces }: Prepared,
  runs: readonly unknown[][],
): void {
  if (replaces) connection.close({ type: "S", name: replaces }, true);
  if (!isParsed) connection.parse({ name, text: sql, types: [] }, true);
  for (const values of runs) {
    connection.bind({ statement: name, values: values.map(toText) }, true);
    connection.execute(null, true);
  }
}

function toText(value: unknown): string | null {
  return value === null ? null : `${value as string}`;
}
