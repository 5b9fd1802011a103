import { once } from "node:events";
import { readFileSync } from "node:fs";
import { PrismaBetterSqlite3 } from "@prisma/adapter-better-sqlite3";
import express from "express";
import { pino } from "pino";
import ts from "typescript";
import { expect, onTestFinished, test } from "vitest";
import { createFolder } from "./cli/testing/createFolder.ts";
import { createPrismaClient } from "./data/store/createPrismaClient.ts";
import * as trellis from "./index.ts";
import { datamodelOf } from "./testing/startGateway.ts";

const PAGE = readFileSync(new URL("../../docs/moving-in.md", import.meta.url), "utf8");
const blocks = (language: string) =>
  Array.from(
    PAGE.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, "gm")),
    ([, code]) => code,
  );
const [oldRoute, openGateway, guardedRoute, errorHandler, mount, restConfig, handOver] =
  blocks("ts");
const [operation] = blocks("graphql");

const PRISMA = `
  datasource db {
    provider = "sqlite"
  }
  model Album {
    AlbumId  Int    @id
    Title    String
    ArtistId Int
  }`;

/** Runs one of the page's examples, and gives its exports. */
async function run(code: string, globals = {}, modules = {}) {
  const exports = {};
  const scope = { ...globals, exports, require: (name) => modules[name] };
  const script = ts.transpile(code, {
    module: ts.ModuleKind.CommonJS,
    target: ts.ScriptTarget.ES2022,
  });
  await new Function(...Object.keys(scope), `return (async () => { ${script} })()`)(
    ...Object.values(scope),
  );
  return exports;
}

/** An app with a Prisma Client and a session of its own, and these examples as its routes. */
async function startApp(examples: string[], moreConfig = {}) {
  const { root, path } = createFolder({
    "prisma/schema.prisma": PRISMA,
    "rest/albums.graphql": operation,
  });
  const url = `file:${path("app.db")}`;
  const prisma = createPrismaClient(
    datamodelOf("sqlite", PRISMA),
    new PrismaBetterSqlite3({ url }),
  );
  onTestFinished(() => prisma.$disconnect());
  await prisma.$executeRaw`CREATE TABLE Album (AlbumId INTEGER PRIMARY KEY, Title TEXT NOT NULL, ArtistId INTEGER NOT NULL)`;
  await prisma.$executeRaw`INSERT INTO Album VALUES (1, 'Old', 7)`;

  const logger = pino({ level: "silent" });
  const createGateway = (config, options) =>
    trellis.createGateway({ ...config, ...moreConfig }, { ...options, root, logger });
  const modules = { "trellis-gateway": { ...trellis, createGateway } };
  const opened = await run(openGateway, { process: { env: { DATABASE_URL: url } } }, modules);
  onTestFinished(() => opened.gateway.close());

  const app = express().use(express.json(), (req, _res, next) => {
    req.user = { "session=ann": { artistId: 7 }, "session=bo": { artistId: 8 } }[
      req.headers.cookie
    ];
    next();
  });
  for (const code of examples)
    await run(code, { app, prisma }, { ...modules, "./gateway.ts": opened });
  const server = app.listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close().closeAllConnections());

  return {
    title: async () => (await prisma.album.findFirst()).Title,
    send: (method, path, user, body) =>
      fetch(`http://127.0.0.1:${server.address().port}${path}`, {
        method,
        headers: { "content-type": "application/json", cookie: `session=${user}` },
        body: JSON.stringify(body),
      }),
  };
}

const RENAMED = { AlbumId: 1, Title: "New", ArtistId: 7 };

test.each([
  ["as it was", [oldRoute], "/albums"],
  ["with dbFor", [guardedRoute, errorHandler], "/albums"],
  ["as a REST route", [mount], "/api/rest/albums"],
  ["as a REST route at its old URL", [mount, handOver], "/albums"],
])("the route gives the same answers %s", async (_, examples, path) => {
  const { send, title } = await startApp(
    examples,
    examples[0] === mount && (await run(restConfig)),
  );
  const rename = (id, user) => send("PATCH", `${path}/${id}`, user, { Title: "New" });

  const refused = [await rename(1, "nobody"), await rename(1, "bo"), await rename(2, "ann")];
  expect(refused.map(({ status }) => status)).toEqual([401, 403, 404]);
  expect(await title()).toBe("Old");
  expect(await (await rename(1, "ann")).json()).toEqual(RENAMED);
  expect(await title()).toBe("New");
});

test("the operation runs with the app's session, beside the old route", async () => {
  const { send, title } = await startApp([oldRoute, mount]);
  const body = { query: operation, variables: { id: 1, Title: "New" } };
  const rename = async (user) => (await send("POST", "/api/graphql", user, body)).json();

  expect((await rename("bo")).errors).toMatchObject([{ extensions: { code: "FORBIDDEN" } }]);
  expect((await rename("ann")).data).toEqual({ updateAlbum: RENAMED });
  await send("PATCH", "/albums/1", "ann", { Title: "Newer" });
  expect(await title()).toBe("Newer");
});
