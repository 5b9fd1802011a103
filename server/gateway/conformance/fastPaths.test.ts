// A fast path gives the same answer as the general one, so no other test would fail if it were
// bypassed. These count the work that each one saves.
import { BasePlugin } from "@pothos/core";
import { isIntrospectionType, isObjectType } from "graphql";
import { afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { directResolverOf } from "../api/execute/directResolvers.ts";
import { Selection } from "../api/read/Selection.ts";
import { JsonWriter } from "../api/scalars/JsonWriter.ts";
import { registerPlugin } from "../api/schema/registerPlugin.ts";
import { sqlite } from "../testing/databases.ts";
import { useGateway } from "../testing/startGateway.ts";

const MODELS = `
model Note {
  id Int      @id
  at DateTime
}`;

const rule = vi.fn(() => ({}));
const gateway = useGateway(sqlite, MODELS, {
  models: {
    Note: {
      read: (viewer) => ({ id: { gte: viewer ?? 0 } }),
      create: true,
      update: true,
      delete: true,
    },
  },
  extend: [(builder) => builder.queryField("own", (t) => t.int({ resolve: () => 1 }))],
  plugins: [{ onValidate: ({ addValidationRule }) => addValidationRule(rule) }],
});

beforeAll(() => gateway.sql(`INSERT INTO "Note" VALUES (1, '2026-01-01'), (2, '2026-01-02')`));
afterEach(() => vi.restoreAllMocks());

/** How often each request calls `spy`. A request is its variables and its viewer. */
async function callsOf(spy, query: string, requests = [[]]) {
  const counts = [];
  for (const request of requests) {
    spy.mockClear();
    await gateway.data(query, ...request);
    counts.push(spy.mock.calls.length);
  }
  return counts;
}

describe("the compiled executor", () => {
  test.each([
    ["runs a lookup", "{ note(id: 1) { id } }", 1],
    ["runs a list and its totals", "{ notes { totalCount edges { cursor node { id } } } }", 1],
    ["runs a page", "{ notes { pageInfo { hasNextPage } aggregate { count } } }", 1],
    ["runs a mutation", `mutation { updateNote(id: 2, data: { id: 2 }) { id } }`, 1],
    ["runs several root fields", "{ a: note(id: 1) { id } b: note(id: 2) { id } }", 2],
    ["leaves a hand-written field to Yoga's", "{ own note(id: 1) { id } }", 0],
  ])("%s", async (_, query, rootFields) => {
    // It takes the text of each root field from its writer.
    expect(await callsOf(vi.spyOn(JsonWriter.prototype, "take"), query)).toEqual([rootFields]);
  });

  test("can run every derived field", () => {
    const others = Object.values(gateway.blueprint.schema.getTypeMap())
      .filter((type) => isObjectType(type) && !isIntrospectionType(type))
      .flatMap((type) => Object.values(type.getFields()).map((field) => ({ type, field })))
      .filter(({ field }) => !directResolverOf(field))
      .map(({ type, field }) => `${type.name}.${field.name}`);
    expect(others).toEqual(["Query.own"]);
  });

  test("prints a cell without the scalar's server form", async () => {
    const fill = vi.spyOn(JsonWriter.prototype, "fill");
    expect(await callsOf(fill, "{ notes { nodes { at } } }")).toEqual([2]);
  });

  test("has its text sent with no parsing", async () => {
    const parse = vi.spyOn(JSON, "parse");
    await gateway.data("{ printed: note(id: 1) { id } }");
    expect(parse.mock.calls.flat()).not.toContain(`{"printed":{"id":1}}`);
  });
});

describe("the plan cache", () => {
  // Planning starts from `Selection.of`. A plan is kept from an operation's second run on.
  const plansOf = (query, requests) => callsOf(vi.spyOn(Selection, "of"), query, requests);

  test("serves a list to any viewer, until its variables change", async () => {
    const query = "query ($n: Int) { notes(first: $n) { nodes { id } } }";
    const requests = [[{ n: 1 }], [{ n: 1 }], [{ n: 1 }], [{ n: 1 }, 2], [{ n: 2 }], [{ n: 2 }]];
    expect(await plansOf(query, requests)).toEqual([1, 1, 0, 0, 1, 0]);
  });

  test("serves a lookup, whatever its key", async () => {
    const requests = [1, 2, 3, 4].map((id) => [{ id }]);
    const query = "query ($id: Int!) { note(id: $id) { id } }";
    expect(await plansOf(query, requests)).toEqual([1, 1, 0, 0]);
  });
});

test("the statement cache compiles a shape once, whatever its values, viewer and document", async () => {
  const compile = vi.spyOn(gateway.database.dialect, "createCompiler");
  const query = "query ($id: Int) { notes(where: { id: { lt: $id } }) { nodes { id } } }";
  const requests = [[{ id: 1 }], [{ id: 2 }], [{ id: 3 }, 2]];
  expect(await callsOf(compile, query, requests)).toEqual([1, 0, 0]);
  expect(await callsOf(compile, query.replace("query", "query Other"), [[{ id: 4 }]])).toEqual([0]);
});

test("the validation cache validates a document once", async () => {
  expect(await callsOf(rule, "{ once: __typename }", [[], [], []])).toEqual([1, 0, 0]);
});

describe("a Pothos plug-in that wraps derived resolvers", () => {
  class Doubling extends BasePlugin {
    wrapResolve(resolve, { name }) {
      return name === "id" ? (...args) => Promise.resolve(resolve(...args) * 2) : resolve;
    }
  }
  registerPlugin("trellisTestDoubling", Doubling);
  const wrapped = useGateway(sqlite, MODELS, { pothos: { plugins: ["trellisTestDoubling"] } });

  test("turns the compiled executor off, which would not call it", async () => {
    await wrapped.sql(`INSERT INTO "Note" VALUES (4, '2026-01-01')`);
    expect(await wrapped.data("{ note(id: 4) { id } }")).toEqual({ note: { id: 8 } });
  });
});
