import { expect, test } from "vitest";
import { mayWrite } from "./mayWrite.ts";

test.each([
  [false, 'SELECT "updatedAt", deleted_at FROM t'],
  [false, "\n WITH RECURSIVE up AS (SELECT 1) SELECT * FROM up"],
  [false, "select id from t for update"],
  [false, "SELECT id FROM t FOR NO KEY UPDATE"],
  [true, "UPDATE t SET a = 1 RETURNING id"],
  [true, "WITH gone AS (DELETE FROM t RETURNING id) SELECT * FROM gone"],
  [true, "WITH a AS (SELECT 1 FOR UPDATE) UPDATE t SET b = 1"],
  [true, "WITH a AS (SELECT 1) REPLACE INTO t SELECT * FROM a"],
  [true, "CALL tidy()"],
  [false, "SELECT 1;\n"],
  [true, "SELECT 1; TRUNCATE t"],
])("is %s for %j", (expected, sql) => {
  expect(mayWrite({ strings: [sql] })).toBe(expected);
});
