import fc from "fast-check";
import { expect, test } from "vitest";
import { runs } from "../../../../testing/runs.ts";
import { ANN, idOf, useBlog } from "./testing/blog.ts";

const { gateway } = useBlog();

const STEPS = `AND OR NOT 0 1 01 -1 4294967296 id title at views price meta status author is posts
  some equals not in lt contains mode path __proto__ constructor toString length`.split(/\s+/);
const FILTERS = ["id", "title", "at", "views", "price", "meta", "status", "authorId"].flatMap(
  (column) => ["equals", "in", "lt"].map((test) => `where[${column}][${test}]`),
);
const VALUES = [
  ...["", "0", "-0", "1", "1.5", "1e999", "2147483648", "9".repeat(70), "true", "null", "asc"],
  ...["{}", "[]", "[[]]", "[null]", '{"__proto__":{}}', '{"equals":null}', '"', "\0", "draft"],
  ...["2026-02-30T00:00:00Z", "0000-01-01T00:00:00+23:59", "2026-03-01T12:00:00Z", idOf(1)],
  ...[idOf(1).slice(1), "Z".repeat(22), '"\\ud800"', "[".repeat(3000) + "]".repeat(3000)],
];

const value = fc.oneof(
  { weight: 6, arbitrary: fc.constantFrom(...VALUES).map(encodeURIComponent) },
  fc.oneof(fc.string({ unit: "grapheme" }), fc.json(), fc.base64String()).map(encodeURIComponent),
  fc.constantFrom("%", "%E9", "%ED%A0%80", "%2", "+", "="),
);
const name = fc.oneof(
  { weight: 3, arbitrary: fc.constantFrom(...FILTERS, "first", "after", "orderBy[title]") },
  fc
    .tuple(
      fc.constantFrom("where", "orderBy", "first", "__proto__", ""),
      fc.array(fc.constantFrom(...STEPS.map((step) => `[${step}]`), "[]", "[", "]"), {
        maxLength: 5,
      }),
    )
    .map(([first, steps]) => first + steps.join("")),
);
const queryString = fc
  .array(fc.tuple(name, value), { minLength: 1, maxLength: 2 })
  .map((pairs) => pairs.map((pair) => pair.join("=")).join("&"));

const leaf = fc.oneof(fc.constantFrom(...VALUES), fc.jsonValue({ maxDepth: 1 }));
const { object } = fc.letrec((tie) => ({
  object: fc.dictionary(fc.constantFrom(...STEPS), tie("any"), { maxKeys: 2 }),
  any: fc.oneof({ maxDepth: 3 }, leaf, tie("object"), fc.array(tie("any"), { maxLength: 2 })),
}));
const body = (wrap) =>
  fc.oneof(
    { weight: 4, arbitrary: object.map((o) => JSON.stringify(wrap(o))) },
    fc.constantFrom(...VALUES),
  );

const calls = fc.oneof(
  { weight: 4, arbitrary: queryString.map((query) => ["GET", `/posts?${query}`]) },
  value.map((id) => ["GET", `/posts/${id}`]),
  body((where) => ({ where })).map((text) => ["POST", "/posts/search", text]),
  body((data) => data).map((text) => ["PATCH", `/posts/${idOf(1)}`, text]),
);

test("no parameter gives status 500", async () => {
  const seen = new Set();
  const property = fc.asyncProperty(calls, async ([method, path, body]) => {
    const headers = { "content-type": "application/json", ...ANN };
    const response = await fetch(`${gateway.origin}/rest${path}`, { method, headers, body });
    const text = await response.text();
    expect(response.status, text + JSON.stringify(gateway.logs.at(-1))).toBeLessThan(500);
    seen.add(`${method} ${response.status}`);
  });
  await fc.assert(property, runs(600));

  // Else the inputs would all stop at the first check.
  const both = ["GET", "POST", "PATCH"].flatMap((method) => [`${method} 200`, `${method} 400`]);
  expect([...seen]).toEqual(expect.arrayContaining(both));
  expect(Object.keys(Object.prototype)).toEqual([]);
});
