import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { Redis } from "ioredis";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { describeWith } from "../../../../testing/services.ts";
import { spyOnFeed } from "../../testing/spyOnFeed.ts";
import { OPEN, startGateway } from "../../testing/startGateway.ts";
import { subscribe } from "../../testing/subscribe.ts";

const MODELS = "model Doc {\n id Int @id\n name String\n}\nmodel Label {\n text String @id\n}";
const until = (read) => expect.poll(read, { timeout: 20_000 });

// Where a Redis is expected, so is `redis-server`. These tests stop theirs, so they start their own.
describeWith("Redis", "two instances", () => {
  describeWith("PostgreSQL", "on one database", (serverUrl) => {
    let port, server, a, b;

    async function startRedis() {
      // Instance A signs in as a user of its own, so that it alone can be cut off.
      const settings = `--port ${port} --bind 127.0.0.1 --user a on nopass ~* &* +@all`;
      server = spawn("redis-server", [...settings.split(" "), "--save", ""]);
      let output = "";
      server.stdout.on("data", (chunk) => (output += chunk));
      await vi.waitFor(() => expect(output).toContain("Ready to accept"), 20_000);
    }

    async function stopRedis() {
      if (server.kill("SIGKILL")) await once(server, "exit");
    }

    function connectAdmin() {
      const admin = new Redis(port, "127.0.0.1");
      onTestFinished(() => admin.disconnect());
      return admin;
    }

    async function startInstance(redisUrl, databaseUrl = "") {
      const spy = spyOnFeed();
      const config = {
        models: { Doc: { ...OPEN, subscriptions: true }, Label: OPEN },
        cache: { defaultTtlSeconds: 600 },
        plugins: [spy],
      };
      const target = { name: "PostgreSQL", provider: "postgresql", serverUrl };
      const gateway = await startGateway(target, MODELS, config, { redisUrl, databaseUrl });
      await gateway.data("{ __typename }");
      await spy.feed.started;
      return { ...gateway, feed: spy.feed };
    }

    const rename = ({ db }, name) => db.doc.update({ where: { id: 1 }, data: { name } });

    /** The name that an instance serves, and what its cache did. */
    async function read({ origin }) {
      const response = await fetch(`${origin}/graphql?query={doc(id:1){name}}`);
      const status = response.headers.get("cache-status")?.replace(/.*\W/, "") ?? "off";
      return `${(await response.json()).data.doc.name} ${status}`;
    }

    /** Reads until the name is a hit, and lets no other name pass on the way. */
    async function expectOnly(instance, name) {
      const seen = new Set();
      await until(async () => {
        const answer = await read(instance);
        seen.add(answer.split(" ")[0]);
        return answer;
      }).toMatch(/ hit$/);
      expect([...seen]).toEqual([name]);
    }

    beforeAll(async () => {
      const probe = createServer().listen(0, "127.0.0.1");
      await once(probe, "listening");
      ({ port } = probe.address());
      await once(probe.close(), "close");
      await startRedis();
      a = await startInstance(`redis://a:any@127.0.0.1:${port}`);
      await a.db.doc.create({ data: { id: 1, name: "first" } });
      b = await startInstance(`redis://127.0.0.1:${port}`, a.databaseUrl);
    });

    afterAll(async () => {
      await b?.close();
      await a?.close();
      await stopRedis();
    });

    test("a write on one reaches the other's subscriber, and outdates its cache", async () => {
      const stream = await subscribe(b, "subscription { docChanged { name } }");
      await expectOnly(b, "first");
      await rename(a, "second");
      expect(await stream.value()).toEqual({ name: "second" });
      await expectOnly(b, "second");
    });

    test("Redis sees no value, and each deployment has a channel of its own", async () => {
      const admin = connectAdmin();
      const commits = [];
      admin.on("pmessage", (_pattern, channel, text) => {
        const { commit } = JSON.parse(text);
        if (commit) commits.push([channel, commit.models, commit.rows]);
      });
      await admin.psubscribe("*");
      const other = await startInstance(`redis://127.0.0.1:${port}/3?keyPrefix=x:`, a.databaseUrl);
      onTestFinished(() => other.close());
      await rename(a, "private");
      await until(() => commits.length).toBe(1);
      await other.db.label.create({ data: { text: "private" } });
      await until(() => commits).toEqual([
        ["trellis:changes:0", ["Doc"], [["Doc", [1], ["name"]]]],
        ["x:trellis:changes:3", ["Label"], []],
      ]);
    });

    test("nothing stale is served while Redis is away, or on its return", async () => {
      await rename(b, "before");
      await expectOnly(b, "before");
      const local = await subscribe(a, "subscription { docChanged { name } }");
      const remote = await subscribe(b, "subscription { docChanged { name } }");
      const live = await subscribe(b, "subscription { liveDoc(id: 1) { name } }");
      expect(await live.value()).toEqual({ name: "before" });

      await stopRedis();
      await until(() => b.feed.isCurrent).toBe(false);
      await rename(a, "during");
      expect(await read(b)).toBe("during off");
      expect(await live.value()).toEqual({ name: "during" });
      // B's own write may still have been on its way when this subscriber came.
      await until(() => local.value()).toEqual({ name: "during" });

      await startRedis();
      await expectOnly(b, "during");
      expect(await remote.next()).toMatchObject({
        errors: [{ extensions: { code: "CONFLICT", missedChanges: true } }],
      });
      await until(() => a.feed.isCurrent).toBe(true);
      await rename(a, "after");
      expect(await remote.value()).toEqual({ name: "after" });
    });

    test("one stops trusting its cache when only the other has lost Redis", async () => {
      await rename(b, "before");
      await expectOnly(b, "before");
      const admin = connectAdmin();
      await admin.acl("SETUSER", "a", "-publish");
      await rename(a, "unheard");
      await until(() => read(b)).toBe("unheard off");
      await admin.acl("SETUSER", "a", "+publish");
      await expectOnly(b, "unheard");
    });
  });
});
