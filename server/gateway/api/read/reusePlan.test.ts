import { beforeAll, expect, test } from "vitest";
import { sqlite } from "../../testing/databases.ts";
import { useGateway } from "../../testing/startGateway.ts";

const MODELS = `
model Note {
  id       Int     @id
  owner    String
  secret   String
  parentId Int?
  parent   Note?   @relation("tree", fields: [parentId], references: [id])
  children Note[]  @relation("tree")
}`;

const gateway = useGateway(sqlite, MODELS, {
  models: {
    Note: {
      read: (viewer) => viewer === "admin" || { owner: viewer },
      fieldRules: { secret: { read: (viewer) => ({ owner: viewer }) } },
    },
  },
});

beforeAll(() =>
  gateway.sql(
    `INSERT INTO "Note" VALUES (1, 'ann', 'a', NULL), (2, 'ann', 'b', 1), (3, 'bob', 'c', 1), (4, 'bob', 'd', 3)`,
  ),
);

/** Each is asked often enough in a row for its plan to be kept, and then all over again. */
async function expectInTurn(query, turns) {
  for (const [variables, viewer, expected] of [...turns, ...turns]) {
    for (let time = 0; time < 3; time++) {
      const text = JSON.stringify(await gateway.data(query, variables, viewer));
      expect(text.match(/(?<=:)(\d|null|"\w")/g)?.join(" ") ?? "").toBe(expected);
    }
  }
}

test("a kept plan carries no viewer's rights to another", () =>
  expectInTurn("{ notes { nodes { id secret } } }", [
    [{}, "ann", '1 "a" 2 "b"'],
    [{}, "bob", '3 "c" 4 "d"'],
    [{}, "admin", "1 null 2 null 3 null 4 null"],
    [{}, "eve", ""],
  ]));

test("a list's follows its variables, be they plain, objects or left out", () =>
  expectInTurn("query ($n: Int, $w: NoteWhere) { notes(first: $n, where: $w) { nodes { id } } }", [
    [{ n: 1 }, "admin", "1"],
    [{ n: 2 }, "admin", "1 2"],
    [{ n: 2, w: { id: { gt: 1 } } }, "admin", "2 3"],
    [{ n: 2, w: { id: { gt: 2 } } }, "admin", "3 4"],
    [{}, "admin", "1 2 3 4"],
  ]));

test("a lookup's follows its key, and the variables inside its fragments", () =>
  expectInTurn(
    `query ($id: Int!, $n: Int) { note(id: $id) { id ...Held } }
    fragment Held on Note { children(first: $n) { nodes { id } } }`,
    [
      [{ id: 1, n: 1 }, "admin", "1 2"],
      [{ id: 3, n: 1 }, "admin", "3 4"],
      [{ id: 1, n: 2 }, "admin", "1 2 3"],
      [{ id: 1, n: 2 }, "ann", "1 2"],
    ],
  ));
