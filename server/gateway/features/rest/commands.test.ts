import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { check } from "../../cli/check.ts";
import { generate } from "../../cli/generate.ts";
import { createFolder } from "../../cli/testing/createFolder.ts";
import { runTrellis } from "../../cli/testing/runTrellis.ts";

test("generate writes the manifest, start serves it and the routes, and check sees their faults", async () => {
  const { root, path, write } = createFolder({
    ".env": "DATABASE_URL=:memory:",
    "prisma/schema.prisma":
      'datasource db {\n provider = "sqlite"\n}\nmodel Note {\n id Int @id\n}',
    "trellis.config.ts": `export default {
      models: { Note: { read: true } },
      rest: { operations: "src", routes: { "GET /notes": "Notes" } },
      persistedOperations: { manifest: "operations.json", allowList: true },
    };`,
    "codegen.ts": `import { defineCodegen } from "trellis-gateway/codegen";
      export default defineCodegen({ documents: "src/*.graphql", output: "hooks.ts", manifest: "operations.json" });`,
    "src/notes.graphql": "query Notes { notes { totalCount } }",
  });
  // These two run in this process, which saves seconds.
  const flags = { config: path("trellis.config.ts") };
  await generate(flags);
  const [id] = Object.keys(JSON.parse(readFileSync(path("operations.json"), "utf8")));

  const { endpoint } = await runTrellis(
    root,
    "start",
    "--host",
    "127.0.0.1",
    "--port",
    "0",
  ).serving();
  const get = async (path) => (await fetch(new URL(path, endpoint))).json();
  expect(await get("/rest/notes")).toEqual({ totalCount: 0 });
  expect((await get(`/graphql?documentId=${id}`)).data.notes.totalCount).toBe(0);

  write("src/notes.graphql", "query Renamed { notes { totalCount } }");
  const faults = await check(flags).catch(({ message }) => message);
  expect(faults).toContain("operations.json is stale.");
  expect(faults).toContain(
    'routes["GET /notes"]: no file of rest.operations has an operation Notes.',
  );
});
