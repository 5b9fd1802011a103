import fc from "fast-check";
import { execute } from "graphql";
import { beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { runs } from "../../../testing/runs.ts";
import { JsonWriter } from "../api/scalars/JsonWriter.ts";
import { ON_A_DATABASE } from "../testing/arbitraries.ts";
import { sqlite } from "../testing/databases.ts";
import { useGateway } from "../testing/startGateway.ts";
import { anyOperation } from "./testing/anyOperation.ts";

const MODELS = `
model Team {
  id      Int      @id
  name    String
  players Player[]
}
model Player {
  id     Int       @id
  wage   Decimal
  joined DateTime
  left   DateTime?
  teamId Int?
  team   Team?     @relation(fields: [teamId], references: [id])
}`;

const config = {
  models: {
    Team: { read: (viewer) => ({ id: { not: viewer + 1 } }) },
    Player: { read: true, fieldRules: { wage: { read: (viewer) => ({ teamId: viewer }) } } },
  },
  limits: { maxCost: 1e9, maxDepth: 20 },
};

const PAGES = ["(first: 3)", "(first: $n)", "(last: 2)", "(first: 2, where: { id: { gt: $id } })"];
const plain = (type: string, names: string) =>
  Object.fromEntries(names.split(" ").map((name) => [`${type}.${name}`, [""]]));
const MENU = {
  "Query.team": ["(id: $id)", "(id: 1)", "(id: 2)"],
  "Query.player": ["(id: $id)", "(id: 1)", "(id: 3)"],
  "Query.teams": PAGES,
  "Query.players": PAGES,
  "Team.players": [...PAGES, `(first: 1, after: "no cursor")`],
  ...plain("Team", "id name"),
  ...plain("Player", "id wage joined left team"),
  ...plain("TeamConnection", "nodes totalCount"),
  ...plain("PlayerConnection", "nodes edges pageInfo totalCount aggregate"),
  ...plain("PlayerAggregate", "count"),
  ...plain("PlayerEdge", "cursor node"),
  ...plain("PageInfo", "hasNextPage endCursor"),
};

const compiled = useGateway(sqlite, MODELS, config);
const oracle = useGateway(sqlite, MODELS, {
  ...config,
  plugins: [{ onExecute: ({ setExecuteFn }) => setExecuteFn(execute) }],
});

// SQLite stores any text as a date. Player 1 fails in a nullable field, and 3 in a required one.
beforeAll(async () => {
  for (const gateway of [compiled, oracle]) {
    await gateway.sql(`INSERT INTO "Team" VALUES (1, 'Red'), (2, 'Blü "B" \\'), (3, '')`);
    await gateway.sql(`INSERT INTO "Player" VALUES
      (1, 1.5, '2026-01-01', 'never', 1), (2, 20, '2026-01-31 10:00:00.25', NULL, 1),
      (3, 0, 'once', NULL, 2), (4, 7, '2026-02-03', '2026-03-04', NULL)`);
  }
});

const anyRequest = fc.record({
  variables: fc.record(
    {
      a: fc.boolean(),
      b: fc.boolean(),
      id: fc.integer({ min: 0, max: 4 }),
      n: fc.constantFrom(0, 1, 4, null),
    },
    { requiredKeys: ["a", "id"] },
  ),
  viewer: fc.constantFrom(1, 2),
});

/** As text, since the order of the data's keys is part of the answer. That of the errors is not. */
async function answerOf(gateway, query, { variables, viewer }) {
  const { data, errors = [] } = await gateway.request(query, variables, viewer);
  const withoutId = (key, value) => (key === "requestId" ? undefined : value);
  return {
    data: JSON.stringify(data),
    errors: errors.map((error) => JSON.stringify(error, withoutId)).sort(),
  };
}

test("the compiled executor answers as graphql-js does", async () => {
  const root = compiled.blueprint.schema.getQueryType();
  const take = vi.spyOn(JsonWriter.prototype, "take");
  onTestFinished(() => take.mockRestore());
  const seen = new Set();

  // Several requests for one document, so that its compiled variants and its plans are reused.
  const property = fc.asyncProperty(
    anyOperation(root, MENU, { id: "Int!", n: "Int" }),
    fc.array(anyRequest, { minLength: 4, maxLength: 4 }),
    async (query, requests) => {
      for (const request of requests) {
        take.mockClear();
        const expected = await answerOf(oracle, query, request);
        expect(take).not.toHaveBeenCalled();
        const actual = await answerOf(compiled, query, request);
        expect(actual.data, actual.errors.join()).toBeDefined();
        if (actual.data !== "{}") expect(take).toHaveBeenCalled();

        expect(actual.data).toBe(expected.data);
        // Once the data is null, graphql-js no longer waits for the other root fields' errors.
        if (actual.data !== "null") expect(actual.errors).toEqual(expected.errors);
        else expect(actual.errors).toEqual(expect.arrayContaining(expected.errors));

        if (/"wage0?":null/.test(actual.data)) seen.add("a masked field");
        if (actual.errors.length > 0) seen.add(actual.data === "null" ? "no data" : "partial data");
      }
    },
  );
  await fc.assert(property, { ...runs(60), ...ON_A_DATABASE });
  expect(seen).toEqual(new Set(["a masked field", "no data", "partial data"]));
});
