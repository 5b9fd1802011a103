import { fork } from "node:child_process";
import { createHash, randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { describeWith } from "../../../../testing/services.ts";
import { sqlite, type TestDatabase } from "../../testing/databases.ts";
import { startGateway } from "../../testing/startGateway.ts";
import { aliases, notesSchema, range } from "./testing/notes.ts";

const FILE = randomBytes(10_000_000);
const DIGEST = { digest: createHash("sha256").update(FILE).digest("hex") };
const FORM = Buffer.concat([
  Buffer.from(
    [
      '--edge\r\nContent-Disposition: form-data; name="operations"\r\n',
      JSON.stringify({
        query: "mutation ($f: Upload!) { digest(file: $f) }",
        variables: { f: null },
      }),
      '--edge\r\nContent-Disposition: form-data; name="map"\r\n',
      '{ "0": ["variables.f"] }',
      '--edge\r\nContent-Disposition: form-data; name="0"; filename="a.bin"\r\n\r\n',
    ].join("\r\n"),
  ),
  FILE,
  Buffer.from("\r\n--edge--\r\n"),
]);
const FORM_HEADERS = {
  "content-type": "multipart/form-data; boundary=edge",
  "content-length": FORM.length,
};

/** Each of these notes brings its owner's name, of 900,000 bytes. */
const names = (count: number, selection = "owner { name }", ownerId = 1) =>
  `{ notes(first: ${count}, where: { ownerId: { equals: ${ownerId} } }) { nodes { ${selection} } } }`;

/** A read that needs more than requests share, so it waits for any other that does. */
const WAITER = names(20);

/** A gateway in a process of its own, with a heap of 512 MB. */
function useProcess(target: TestDatabase, rows: "with rows" | "empty" = "with rows") {
  let port: number;
  beforeAll(async () => {
    const schema = notesSchema(target.provider);
    const tables = target.serverUrl && (await startGateway(target, schema));
    const cwd = mkdtempSync(join(tmpdir(), "trellis-test-"));
    writeFileSync(join(cwd, "schema.prisma"), schema);
    const child = fork(
      join(import.meta.dirname, "testing/serveNotes.ts"),
      [tables?.databaseUrl ?? ":memory:", rows],
      { cwd, execArgv: ["--max-old-space-size=512", "--import", import.meta.resolve("tsx")] },
    );
    const exited = once(child, "exit");
    [port] = await Promise.race([once(child, "message"), exited]);
    return async () => {
      child.kill();
      await exited;
      await tables?.close();
      rmSync(cwd, { recursive: true });
    };
  });

  /** A request whose body is yet to be written. It ends with the test. */
  function open(headers = {}) {
    const outgoing = request({
      host: "127.0.0.1",
      port,
      path: "/graphql",
      method: "POST",
      agent: false,
      headers: { "content-type": "application/json", ...headers },
    });
    const response = new Promise((resolve, reject) =>
      outgoing.on("response", resolve).on("error", reject),
    );
    response.catch(() => undefined);
    onTestFinished(() => void outgoing.destroy());
    return { outgoing, response };
  }
  function send(body: string | Buffer, headers = {}) {
    const { outgoing, response } = open(headers);
    outgoing.end(typeof body === "string" ? JSON.stringify({ query: body }) : body);
    return response;
  }
  const ask = async (body: string | Buffer, headers = {}) => json(await send(body, headers));
  return {
    open,
    send,
    ask,
    /** From here on the process holds 80 MB more, as it would with its caches full. */
    fillCaches: () => ask("{ ballast(size: 80000000) }"),
    /** The limit that a request ran into, or "served". */
    outcome: async (body: string | Buffer) =>
      (await ask(body)).errors?.[0].extensions.limit ?? "served",
    upload: async (headers = {}) => {
      const { data, errors } = await ask(FORM, { ...FORM_HEADERS, ...headers });
      return errors ?? data;
    },
  };
}

/** What depends on the database's driver. */
function testReads({ ask, outcome }: ReturnType<typeof useProcess>) {
  test("a read of 270 MB is refused by name", async () => {
    expect(await outcome(names(100, aliases(3, "owner { name }"), 2))).toBe("maxResponseBytes");
  });

  test("answers that together would fill the heap take turns", async () => {
    const lengths = range(12).map(async () => {
      const { data, errors } = await ask(names(12, "owner { name }", 2));
      return errors ?? data.notes.nodes.map(({ owner }) => owner.name.length);
    });
    expect(await Promise.all(lengths)).toEqual(Array(12).fill(Array(12).fill(900_001)));
  });
}

// A process of its own, since the figure is the peak of its whole life.
describe("under a heap of 512 MB, with no other work", () => {
  const { ask, upload } = useProcess(sqlite, "empty");

  test("100 uploads of 10 MB at once all arrive, in under 600 MB", async ({ annotate }) => {
    expect(await Promise.all(range(100).map(() => upload()))).toEqual(Array(100).fill(DIGEST));
    const { residentBytes } = (await ask("{ residentBytes }")).data;
    await annotate(`Peak resident size: ${Math.round(residentBytes / 1e6)} MB`);
    expect(residentBytes).toBeLessThan(600e6);
  });
});

describeWith("a minute or more", "under a heap of 512 MB on SQLite", () => {
  const { ask, fillCaches, outcome } = useProcess(sqlite);

  test("an answer of 90 MB is served", async () => {
    await fillCaches();
    const { data } = await ask(names(100));
    expect(data.notes.nodes.map(({ owner }) => owner.name.length)).toEqual(
      Array(100).fill(900_000),
    );
  });

  test.each([
    ["a read of 270 MB", names(100, aliases(3, "owner { name }"), 2)],
    ["aliases of a column", `{ note(id: 201) { ${aliases(1000, "text")} } }`],
    ["aliases of a root field", `{ ${aliases(300, "owner(id: 2) { name }")} }`],
    ["aliases of a hand-written field", `{ note(id: 201) { ${aliases(1000, "copy")} } }`],
    ["errors that quote a value", `{ note(id: 201) { ${aliases(1000, "complaint")} } }`],
    ["JSON of many small objects", `{ ${aliases(90, "note(id: 201) { meta }")} }`],
    ["90 MB that take two bytes a character", names(100, "owner { name }", 2)],
    ["a list", "{ list(size: 1000000, count: 1000) }"],
    ["a list of promises", "{ promises(size: 1000000, count: 1000) }"],
    ["a generator", "{ generated(size: 1000000, count: 1000) }"],
    ["a JSON value", "{ json(size: 1000000, count: 1000) }"],
    [
      "a mutation's result",
      `mutation { updateNote(id: 201, data: { ownerId: 3 }) { ${aliases(1000, "text")} } }`,
    ],
  ])("%s: refused by name", async (_, query) => {
    expect(await outcome(query)).toBe("maxResponseBytes");
  });

  test.each(["read", "readInTransaction"])("ctx.db in %s is told to select", async (field) => {
    expect((await ask(`{ ${field}(size: 200) }`)).errors).toMatchObject([
      {
        message: expect.stringContaining("ctx.db a `select`"),
        extensions: { limit: "maxResponseBytes" },
      },
    ]);
  });
});

for (const name of ["MariaDB", "MySQL"] as const) {
  describeWith(name, `under a heap of 512 MB on ${name}`, (serverUrl) =>
    testReads(useProcess({ name, provider: "mysql", serverUrl })),
  );
}

describeWith("PostgreSQL", "under a heap of 512 MB on PostgreSQL", (serverUrl) => {
  const server = useProcess({ name: "PostgreSQL", provider: "postgresql", serverUrl });
  const { open, send, ask, fillCaches, outcome, upload } = server;

  testReads(server);

  test("more transactions than connections take turns at large reads", async () => {
    const query = "{ a: readInTransaction(size: 10) b: readInTransaction(size: 10) }";
    expect(await Promise.all(range(12).map(() => outcome(query)))).toEqual(
      Array(12).fill("served"),
    );
  });

  test("a resolver may read more than one answer may hold, a piece at a time", async () => {
    const { data } = await ask("{ readAgainAndAgain(id: 1, times: 400) }");
    expect(data).toEqual({ readAgainAndAgain: 360_000_000 });
  });

  test("bodies that take far more once parsed take turns", async () => {
    const variables = { unused: Array(300_000).fill({}) };
    const body = Buffer.from(JSON.stringify({ query: "{ read(size: 1) }", variables }));
    const alone = await outcome(body);
    expect(await Promise.all(range(40).map(() => outcome(body)))).toEqual(Array(40).fill(alone));
  });

  test("documents that take far more once parsed take turns", async () => {
    const field = `linger(ids: [${"1 ".repeat(9900)}])`;
    const outcomes = range(300).map((n) => outcome(`query Q${n} { ${field} }`));
    await ask("{ __typename }");
    await ask("{ goOn }");
    expect(await Promise.all(outcomes)).toEqual(Array(300).fill("served"));
  });

  test("a mutation's answer of 90 MB is served, though it is too large to replay", async () => {
    await fillCaches();
    const query = `mutation { updateNote(id: 201, data: { ownerId: 3 }) { ${aliases(100, "text")} } }`;
    const { data } = await ask(query, { "idempotency-key": "one" });
    expect(data.updateNote.a100).toHaveLength(900_000);
  });

  test("clients that leave give their memory back", async () => {
    for (let turn = 0; turn < 4; turn++) {
      const { outgoing } = open(FORM_HEADERS);
      await new Promise((resolve) => outgoing.write(FORM.subarray(0, 9_000_000), resolve));
      outgoing.destroy();
      (await send("{ text(size: 20000000) }")).destroy();
    }
    expect([await outcome(WAITER), await upload()]).toEqual(["served", DIGEST]);
  });

  test("clients that stop reading are cut off for one that waits", async () => {
    const stalled = await send("{ text(size: 50000000) }");
    expect(await outcome("{ owner(id: 3) { name } }")).toBe("served");
    expect(await outcome(WAITER)).toBe("served");
    await expect(json(stalled)).rejects.toThrow("aborted");
  });

  test("a subscriber that stops reading is cut off for one that waits", async () => {
    const query = names(50).replace("{ notes", "subscription { liveNotes");
    const stalled = await send(query, { accept: "text/event-stream" });
    for (let bytes = 0; bytes < 1000; bytes += stalled.read()?.length ?? 0)
      await once(stalled, "readable");
    expect(await outcome(WAITER)).toBe("served");
    await expect(json(stalled)).rejects.toThrow("aborted");
  });

  test("a caller's many slow uploads do not keep another's out", async () => {
    const slow = range(50).map(() => open({ ...FORM_HEADERS, "x-forwarded-for": "192.0.2.1" }));
    const write = (from: number, to: number) =>
      slow.forEach(({ outgoing }) => outgoing.write(FORM.subarray(from, to)));
    let sent = 200_000;
    write(0, sent);
    const trickle = setInterval(() => write(sent, (sent += 20_000)), 500);
    onTestFinished(() => clearInterval(trickle));
    let answered = 0;
    for (const { response } of slow) response.then(() => answered++).catch(() => undefined);
    await ask("{ __typename }");

    expect(await upload({ "x-forwarded-for": "192.0.2.2" })).toEqual(DIGEST);
    const first = await Promise.any(slow.map(({ response }) => response));
    expect([first.statusCode, answered < 25]).toEqual([408, true]);
  });
});
