import { buildSchema } from "graphql";
import { expect, test } from "vitest";
import { createFolder } from "../../cli/testing/createFolder.ts";
import { parseConfig } from "../../startup/parseConfig.ts";
import { buildRoutes } from "./buildRoutes.ts";

const schema = buildSchema(`
  scalar Upload
  type Query { note(id: Int, ids: [Int]): Note }
  type Note { text: String }
  type Mutation { save(id: Int, text: String): Note, upload(file: Upload): Int }
  type Subscription { saved: Note }`);

const FILES = {
  "api/a.graphql": `query Note($id: Int) { note(id: $id) { ...Text } }
query Keyed($key: Int) { note(id: $key) { text } }
query Many($ids: [Int]) { note(ids: $ids) { text } }
query Wrong { note { txet } }
query Loose { note { ...Missing } }
query Twice { __typename }
mutation Save($id: Int, $text: String) { save(id: $id, text: $text) { text } }
mutation Send($file: Upload) { upload(file: $file) }
subscription Saved { saved { text } }`,
  "api/deeper/b.gql": "fragment Text on Note { text }\nquery Twice { __typename }",
  "api/readme.md": "Not GraphQL.",
  "broken.graphql": "query {\n  note {",
};

function build(routes, more = {}) {
  const { rest } = parseConfig({ models: {}, rest: { operations: "api", routes, ...more } });
  return buildRoutes(schema, rest, createFolder(FILES).root);
}

function faultsOf(routes, more = {}) {
  try {
    build(routes, more);
  } catch (error) {
    expect(error.name).toBe("SetupError");
    return error.message.split("\n");
  }
  return [];
}

test("a route has its operation's fragments, and other operations may be faulty", () => {
  const [{ query }] = build({ "GET /notes/{id}": "Note" });
  expect(query.replace(/\s+/g, " ")).toBe(
    "query Note($id: Int) { note(id: $id) { ...Text } } fragment Text on Note { text }",
  );
});

test("every faulty route is named at once", () => {
  const form =
    'expected one of GET, POST, PUT, PATCH, DELETE and a path, such as "GET /posts/{id}".';
  const cases = [
    ["GET /a", "Nite", "no file of rest.operations has an operation Nite."],
    [
      "GET /b",
      "Wrong",
      'api/a.graphql:4:22: Cannot query field "txet" on type "Note". Did you mean "text"?',
    ],
    ["GET /c", "Loose", 'api/a.graphql:5:25: Unknown fragment "Missing".'],
    ["GET /d", "Twice", "api/a.graphql:6 and api/deeper/b.gql:2 both have an operation Twice."],
    ["GET /e/{noteId}", "Note", "Note has no variable $noteId for the path's {noteId}."],
    ["GET /f/{id}/{id}", "Note", "the path has {id} twice."],
    ["GET /g/{ids}", "Many", "a path can hold a scalar or an enum, and $ids is [Int]."],
    ["GET /h", "Save", "Save is a mutation, and a GET must change nothing."],
    ["GET /i", "Saved", "Saved is a subscription, and a route answers once."],
    ["POST /j", "Send", "$file is a file, and a route takes JSON."],
    ["PUT /k", { operation: "Save", body: "data" }, "Save has no variable $data for the body."],
    ["DELETE /l", { operation: "Save", body: "text" }, "a DELETE has no body."],
    [
      "PUT /m/{id}",
      { operation: "Save", body: "id" },
      "$id cannot be both in the path and the body.",
    ],
    ["GET /docs", "Note", "the API's reference has this path. Choose another."],
    ["GET /notes/{key}", "Keyed", 'it takes the same requests as "GET /notes/{id}".'],
    [
      "POST /notes/{key}",
      "Keyed",
      'it has the path of "GET /notes/{id}", so OpenAPI needs the same parameter names.',
    ],
    ["get /n", "Note", form],
    ["GET /o/:id", "Note", form],
    ["GET /p/", "Note", form],
    ["GET /q/{id}.json", "Note", form],
  ];
  expect(faultsOf({ "GET /notes/{id}": "Note", ...Object.fromEntries(cases) })).toEqual(
    cases.map(([key, , fault]) => `config.rest.routes["${key}"]: ${fault}`),
  );
});

test("with no reference, its paths are free", () => {
  expect(faultsOf({ "GET /docs": "Note" }, { openapi: false })).toEqual([]);
});

test("a file that is missing or does not parse is named", () => {
  expect(faultsOf({}, { operations: ["api/*.graphql", "broken.graphql"] })).toEqual([
    "config.rest.operations: there is no file or folder at api/*.graphql.",
    "broken.graphql:2:9: Syntax Error: Expected Name, found <EOF>.",
  ]);
});

test.each(["rest", "/rest/", "/", "/graphql"])("the base path %s is refused", (basePath) => {
  expect(faultsOf({}, { basePath })).toEqual([expect.stringMatching(/^config\.rest\.basePath: /)]);
});
