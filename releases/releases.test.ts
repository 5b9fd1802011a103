import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { PGlite } from "@electric-sql/pglite";
import { buildSchema, findBreakingChanges } from "graphql";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { openPlatform } from "../server/app/testing/openPlatform.ts";
import { createDatabase, describeWith, runSql } from "../testing/services.ts";
import { temporaryFolder } from "../testing/startPlatform.ts";
import config from "../trellis.config.ts";
import { derivedSchema } from "./testing/derivedSchema.ts";
import { surface } from "./testing/surface.ts";

const VERSIONS = readdirSync(import.meta.dirname).filter((name) => /^\d/.test(name));

test("the first release is kept", () => expect(VERSIONS).toContain("0.1.0"));

describe.each(VERSIONS)("release %s", (version) => {
  const read = (name: string) => readFileSync(join(import.meta.dirname, version, name), "utf8");
  const stored = JSON.parse(read("data.json"));
  const credentials = {
    ...config.credentials,
    jwt: { ...config.credentials.jwt, secret: stored.secret },
  };

  /** @param open Loads the dump, and gives the platform on it and a way to remove the database. */
  function testStoredData(open) {
    const opened = {};
    beforeAll(async () => {
      // Its token, its key and its trash would expire.
      vi.useFakeTimers({
        toFake: ["Date"],
        now: new Date(stored.takenAt),
        shouldAdvanceTime: true,
      });
      Object.assign(opened, await open());
    });
    afterAll(async () => {
      vi.useRealTimers();
      await opened.platform?.close();
      await opened.remove?.();
    });

    test.each(stored.answers)(
      "its token gets the same answer to $query",
      async ({ query, data }) => {
        expect(await opened.platform.bearing(stored.token).data(query)).toEqual(data);
      },
    );

    test("its password and its API key still work", async () => {
      const { email, password, apiKey } = stored;
      const { visitor, bearing } = opened.platform;
      const session = await visitor.does("login", { email, password }, "user { email }");
      expect(session).toEqual({ user: { email } });
      expect(await bearing(apiKey).data("{ me { email } }")).toEqual({ me: { email } });
    });

    test("its images are served, and its trash can be restored", async () => {
      const teacher = opened.platform.bearing(stored.token);
      const { images, trashItems } = await teacher.data(
        "{ images { nodes { imageId sizeBytes } } trashItems { nodes { contentId } } }",
      );
      const [{ imageId, sizeBytes }] = images.nodes;
      expect((await (await teacher.fetch(`/images/${imageId}`)).blob()).size).toBe(sizeBytes);
      expect(await teacher.does("restoreContent", trashItems.nodes[0], "name")).toEqual({
        name: "Trashed",
      });
    });
    return opened;
  }

  describe("on the embedded database", () => {
    const opened = testStoredData(async () => {
      const { path, remove } = temporaryFolder();
      const pglite = await PGlite.create(path);
      await pglite.exec(read("data.sql"));
      await pglite.close();
      const database = { ...config.database, embeddedDir: path };
      return { path, remove, platform: await openPlatform(undefined, { credentials, database }) };
    });

    test("PGlite has the major version whose folders and backups it wrote", () => {
      expect(readFileSync(join(opened.path, "PG_VERSION"), "utf8").trim()).toBe(
        stored.embeddedPostgres,
      );
    });

    test("its exports, config keys, flags, variables and routes are all there", async () => {
      const today = await surface(opened.platform.origin);
      const names = read("surface.txt").trim().split("\n");
      expect(names.filter((name) => !today.includes(name))).toEqual([]);
    });

    test("nothing breaks the platform's schema", () => {
      const { schema } = opened.platform.gateway;
      expect(findBreakingChanges(buildSchema(read("schema.graphql")), schema)).toEqual([]);
    });
  });

  describeWith("PostgreSQL", "on a server", (serverUrl) => {
    testStoredData(async () => {
      const { url, drop } = await createDatabase(serverUrl);
      await runSql(url, read("data.sql"));
      return { remove: drop, platform: await openPlatform(url, { credentials }) };
    });
  });

  test("nothing breaks the names that derive from a Prisma schema", () => {
    expect(findBreakingChanges(buildSchema(read("derived.graphql")), derivedSchema())).toEqual([]);
  });
});
