import { execute } from "graphql";
import { beforeAll, describe, expect, test } from "vitest";
import { sqlite } from "../../testing/databases.ts";
import { useGateway } from "../../testing/startGateway.ts";

const MODELS = `
model Team {
  id      Int      @id
  players Player[]
}
model Player {
  id     Int       @id
  joined DateTime
  left   DateTime?
  teamId Int
  team   Team      @relation(fields: [teamId], references: [id])
}`;

const fill = async (gateway) => {
  await gateway.sql(`INSERT INTO "Team" VALUES (1), (2)`);
  await gateway.sql(
    `INSERT INTO "Player" VALUES (1, '2026-01-01', 'never', 1), (2, '2026-01-02', NULL, 1), (3, 'once', NULL, 2)`,
  );
};

describe("a compiled operation", () => {
  const compiled = useGateway(sqlite, MODELS);
  const oracle = useGateway(sqlite, MODELS, {
    plugins: [{ onExecute: ({ setExecuteFn }) => setExecuteFn(execute) }],
  });
  beforeAll(() => Promise.all([fill(compiled), fill(oracle)]));

  /** As text, since the order of the keys is part of the answer. */
  const answer = async (gateway, query, variables) =>
    JSON.stringify(await gateway.request(query, variables), (key, value) =>
      key === "requestId" ? undefined : value,
    );

  const switched = `query ($a: Boolean!, $b: Boolean = true) { team(id: 1) { id @skip(if: $a) ...F @include(if: $b) } }
    fragment F on Team { players { totalCount } }`;

  test.each([
    [
      "aliases, fragments and __typename",
      "{ __typename b: team(id: 2) { ...{ id } __typename } a: teams { edges { cursor node { x: id id } } } }",
    ],
    ["an error on a nullable field", "{ players { nodes { id left } } }"],
    [
      "an error that climbs to a nullable field",
      "{ team(id: 2) { players { nodes { joined } } } after: team(id: 1) { id } }",
    ],
    ["an error that climbs to the root", "{ players { nodes { id joined } } }"],
    ["a root field's own error", `{ team(id: 1) { players(after: "x") { totalCount } } }`],
    [
      "mutations in turn",
      "mutation { a: createTeam(data: { id: 3 }) { id } b: createTeam(data: { id: 3 }) { id } c: deleteTeam(id: 3) { id } }",
    ],
    [
      "a mutation that stops the rest",
      "mutation { createTeams(data: { id: 1 }) { id } createTeam(data: { id: 9 }) { id } }",
    ],
    ["that the rest was stopped", "{ team(id: 9) { id } }"],
    [
      "an alias that JavaScript treats specially",
      "{ team(id: 1) { __proto__: id constructor: id } }",
    ],
    ["one setting of its switches", switched, { a: false }],
    ["another", switched, { a: true }],
    ["nothing selected", switched, { a: true, b: false }],
    ["a missing variable", switched, {}],
  ])("answers as graphql-js does: %s", async (_, query, variables = {}) => {
    expect(await answer(compiled, query, variables)).toBe(await answer(oracle, query, variables));
  });
});

describe("a plug-in that wraps a resolver", () => {
  const paths = [];
  const tracing = {
    onSchemaChange({ schema }) {
      const field = schema.getType("Player").getFields().id;
      const { resolve } = field;
      field.resolve = async (...args) => (paths.push(args[3].path.prev.key), resolve(...args));
    },
  };
  const gateway = useGateway(sqlite, MODELS, { plugins: [tracing] });
  beforeAll(() => fill(gateway));

  test("is called as usual", async () => {
    expect(await gateway.data("{ players(first: 2) { nodes { id } } }")).toEqual({
      players: { nodes: [{ id: 1 }, { id: 2 }] },
    });
    expect(paths).toEqual([0, 1]);
  });
});

describe("a plug-in that changes a result", () => {
  let change;
  const changing = { onExecute: () => ({ onExecuteDone: (event) => void change(event) }) };
  const gateway = useGateway(sqlite, MODELS, { plugins: [changing] });
  beforeAll(() => fill(gateway));

  test.each([
    ["in place", ({ result }) => result.data.team.id++, { data: { team: { id: 2 } } }],
    ["by setting its data", ({ result }) => (result.data = { a: 1 }), { data: { a: 1 } }],
    [
      "in a copy",
      ({ result, setResult }) => setResult({ ...result, data: { a: result.data.team.id } }),
      { data: { a: 1 } },
    ],
    [
      "by an extension alone",
      ({ result }) => (result.extensions = { note: "é" }),
      { data: { team: { id: 1 } }, extensions: { note: "é" } },
    ],
  ])("%s is obeyed", async (_, changer, expected) => {
    change = changer;
    expect(await gateway.request("{ team(id: 1) { id } }")).toMatchObject(expected);
  });
});
