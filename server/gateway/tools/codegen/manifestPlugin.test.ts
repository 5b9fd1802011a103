import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { cacheExchange, Client, fetchExchange } from "urql";
import { expect, onTestFinished, test } from "vitest";
import { printSdl } from "../../api/schema/printSdl.ts";
import { importModule } from "../../model/config/importModule.ts";
import { createProject, generateHooks } from "../../testing/compile.ts";
import { sqlite } from "../../testing/databases.ts";
import { blueprintOf, startGateway } from "../../testing/startGateway.ts";
import * as wire from "../../wire/index.ts";

const MODELS = `
  model Shelf {
    id    Int @id
    books Book[]
  }
  model Book {
    id      Int    @id
    title   String
    shelfId Int
    shelf   Shelf  @relation(fields: [shelfId], references: [id])
  }`;

const DOCUMENTS = String.raw`
  fragment Title on Book { title }
  fragment Place on Book { __typename shelf { id } }
  fragment BookInfo on Book { id ...Title }

  # A comment.
  query Books($first: Int = 5, $more: Boolean! = true) {
    books(
      where: { OR: [{ title: { not: "é # \"two\"\n\\" } }, { id: { in: [1, 2] } }], NOT: [] }
      orderBy: [{ title: desc }]
      first: $first
    ) {
      kind: __typename
      nodes { ...BookInfo ...Place @include(if: $more) ... on Book { ...Title } }
    }
    shelves(where: { books: { none: { title: { in: ["", "b"] } } } }) { totalCount }
  }
  mutation Shelve { createShelf(data: { id: 1 }) { id } }
  query Block { books(where: { title: { not: """a "b" c""" } }) { totalCount } }`;

test("urql sends the manifest's very text for the generated hooks, and passes its allow-list", async () => {
  const { root, path } = createProject({
    "schema.graphql": printSdl(blueprintOf("sqlite", MODELS).schema),
    "app.graphql": DOCUMENTS,
    "documents.ts": 'export * as default from "./hooks.ts";',
  });
  const manifest = path("operations.json");
  await generateHooks(root, { documents: "app.graphql", output: "hooks.ts", manifest });
  const { value: hooks } = await importModule(path("documents.ts"), {
    "trellis-gateway/wire": wire,
  });
  const gateway = await startGateway(sqlite, MODELS, {
    persistedOperations: { manifest, allowList: true, automatic: false },
  });
  onTestFinished(() => gateway.close());

  const sent = {};
  const client = new Client({
    url: `${gateway.origin}/graphql`,
    exchanges: [cacheExchange, fetchExchange],
    fetch(url, init) {
      const query = new URL(url).searchParams.get("query") ?? JSON.parse(init.body).query;
      sent[createHash("sha256").update(query).digest("hex")] = query;
      return fetch(url, init);
    },
  });
  expect((await client.mutation(hooks.ShelveDocument, {})).error).toBeUndefined();
  expect((await client.query(hooks.BooksDocument, {})).data.shelves.totalCount).toBe(1);
  expect(JSON.parse(readFileSync(manifest, "utf8"))).toMatchObject(sent);
  expect(Object.keys(sent)).toHaveLength(2);
  // urql prints a block string in its own way, so this one passes by what it says.
  expect((await client.query(hooks.BlockDocument, {})).error).toBeUndefined();

  const { error } = await client.query("{ shelves { totalCount } }", {});
  expect(error.graphQLErrors[0].extensions.code).toBe("FORBIDDEN");
});
