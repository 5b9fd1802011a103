import pg from "pg";
import { expect, onTestFinished, test } from "vitest";
import { describeWith } from "../../../testing/services.ts";
import { pooledReads } from "./pooledReads.ts";

describeWith("PostgreSQL", "pooledReads", (url) => {
  const open = (prepare: boolean) => {
    const pool = new pg.Pool({ connectionString: url, max: 1 });
    onTestFinished(() => pool.end());
    const read = pooledReads(pool, prepare);
    return {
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
    expect(await prepared()).toBe(50);
  });

  test("prepares none for PgBouncer", async () => {
    const { repeat, prepared } = open(false);
    await repeat(1, 5);
    expect(await prepared()).toBe(0);
  });
});
