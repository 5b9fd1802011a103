import { expect, test } from "vitest";
import { splitScript } from "./splitScript.ts";

test.each([
  ["a string", `SELECT 'a;''; COMMIT; \\'`],
  ["a string with escapes", String.raw`SELECT E'a\'; COMMIT; ''\\', e'\';'`],
  ["a string after a word that ends in e", String.raw`SELECT date'\'`],
  ["a quoted name", `SELECT 1 AS "a;""; COMMIT"`],
  ["dollar quotes", "DO $é$ BEGIN PERFORM $$;$$; COMMIT; END $é$"],
  ["a name with dollars", "SELECT 1 AS a$b$, $1"],
  ["comments", "SELECT /* ; /* ' */ ; */ 1 -- ; '\r+ 1"],
  ["a rule", "CREATE RULE r AS ON INSERT TO t DO (SELECT 1; SELECT 2)"],
  [
    "a bare body",
    "CREATE FUNCTION f() RETURNS int begin atomic SELECT CASE WHEN true THEN 1 END; SELECT 2; end",
  ],
  ["an empty body", "CREATE PROCEDURE p() BEGIN ATOMIC END"],
])("%s is one statement", (_, statement) => {
  const script = `-- first;\n${statement};; /* next */ ${statement}\n-- last`;
  const texts = splitScript(script).map(({ start, end }) => script.slice(start, end));
  expect(texts).toEqual([statement, statement]);
});

test("a head is the first words, whatever lies between them", () => {
  const script = "create /* a */ unique\nindex -- b\n concurrently i ON t (a); Commit";
  expect(splitScript(script).map(({ head }) => head)).toEqual([
    "CREATE UNIQUE INDEX CONCURRENTLY",
    "COMMIT",
  ]);
});

test("a comment that is never closed is kept, for the server to refuse", () => {
  expect(splitScript("SELECT 1; /* open")).toHaveLength(2);
});
