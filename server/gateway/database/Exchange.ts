import type pg from "pg";

interface Prepared {
  sql: string;
  /** Empty for a statement that is not kept. */
  name: string;
  /** Whether the connection has it already. */
  isParsed: boolean;
}

/**
 * Runs one statement once for each list of values, in one round trip. It is a node-postgres
 * "submittable", as a cursor is. Every result is one text, so it asks for no description of rows.
 */
export class Exchange implements pg.Submittable {
  /** Of the runs that are complete. Null where one gave no row. */
  readonly results: (string | null)[] = [];
  readonly #statement: Prepared;
  readonly #runs: readonly unknown[][];
  readonly #onEnd: (error?: Error) => void;
  #result: string | null = null;

  constructor(statement: Prepared, runs: readonly unknown[][], onEnd: (error?: Error) => void) {
    this.#statement = statement;
    this.#runs = runs;
    this.#onEnd = onEnd;
  }

  submit(connection: pg.Connection): void {
    const { sql, name, isParsed } = this.#statement;
    connection.stream.cork();
    if (!isParsed) connection.parse({ name, text: sql, types: [] }, true);
    for (const values of this.#runs) {
      connection.bind({ statement: name, values: values.map(toText) }, true);
      connection.execute(null, true);
    }
    connection.sync();
    connection.stream.uncork();
  }

  handleDataRow({ fields }: { fields: (string | null)[] }): void {
    this.#result = fields[0] ?? null;
  }

  handleCommandComplete(): void {
    this.results.push(this.#result);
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

function toText(value: unknown): string | null {
  return value === null ? null : `${value as string}`;
}
