import pg from "pg";
import { expect, onTestFinished, test } from "vitest";
import { describeWith } from "../../../../../../testing/services.ts";
import { pooledReads } from "./pooledReads.ts";

describeWith("PostgreSQL", "pooledReads", (url) => {
  const open = (prepare: boolean) => {
    const pool = new pg.Pool({ connectionString: url, max: 1 });
    onTestFinished(() => pool.end());
    const read = pooledReads(pool, { maxPrepared: prepare ? 300 : 0, gathersLookups: true });
    return {
      read,
      async repeat(n: number, times: number) {
        for (let use = 0; use < times; use++) {
          expect(await read({ sql: `SELECT (${n} + $1::int)::text`, values: [use] })).toBe(
            String(n + use),
          );
        }
      },
      prepared: async () => (await pool.query("SELECT 1 FROM pg_prepared_statements")).rowCount,
    };
  };

  test("prepares only the statements that recur", async () => {
    const { repeat, prepared } = open(true);
    await repeat(1, 2);
    await repeat(2, 5);
    expect(await prepared()).toBe(1);
  });

  test("leaves a bounded number on the server", async () => {
    const { repeat, prepared } = open(true);
    for (let n = 0; n < 350; n++) await repeat(n, 3);
    expect(await prepared()).toBe(300);
  });

  /** Runs that share a trip share its transaction. The divisor picks a run to fail. */
  const lookUp = (read, divisor: number) =>
    read({
      sql: "SELECT json_build_array(60 / $1::int, txid_current())::text WHERE $1::int <> 7",
      values: [divisor],
      isLookup: true,
    }).then(JSON.parse, (error) => [error.message]);

  test("sends the lookups of one turn together, each with its own result", async () => {
    const { read } = open(true);
    for (const divisor of [1, 1]) await lookUp(read, divisor);
    const [a, none, b] = await Promise.all([2, 7, 3].map((divisor) => lookUp(read, divisor)));
    expect([a, none, b]).toEqual([[30, a[1]], null, [20, a[1]]]);
    const many = await Promise.all(Array.from({ length: 40 }, () => lookUp(read, 1)));
    expect(new Set(many.map(([, transaction]) => transaction)).size).toBe(3);
  });

  test("fails only the lookup that is at fault", async () => {
    const { read } = open(true);
    for (const divisor of [1, 1]) await lookUp(read, divisor);
    const results = await Promise.all([2, 0, 3, 0, 4].map((divisor) => lookUp(read, divisor)));
    const fault = "division by zero";
    expect(results.map(([result]) => result)).toEqual([30, fault, 20, fault, 15]);
  });

  test("prepares none if it is told to keep none", async () => {
    const { repeat, prepared } = open(false);
    await repeat(1, 5);
    expect(await prepared()).toBe(0);
  });
});
