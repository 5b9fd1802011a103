import { once } from "node:events";
import { connect, createServer } from "node:net";
import { expect, onTestFinished, test, vi } from "vitest";
import { DrainableServer } from "./DrainableServer.ts";

const FOR_EVER = 600_000;

async function start() {
  const responses = [];
  const server = new DrainableServer((_request, response) => responses.push(response));
  const port = Number(new URL(await server.listen({ host: "127.0.0.1", port: 0 })).port);
  /** A raw connection, since an HTTP client would hide a reset by trying again. */
  async function open() {
    const socket = connect(port, "127.0.0.1");
    onTestFinished(() => void socket.destroy());
    let received = "";
    socket.on("data", (text) => (received += text)).on("error", () => undefined);
    const closed = new Promise((resolve) => socket.on("close", () => resolve(received)));
    await once(socket, "connect");
    return { socket, closed, ask: () => socket.write("GET / HTTP/1.1\r\nhost: a\r\n\r\n") };
  }
  const nextResponse = () => vi.waitUntil(() => responses.shift(), { timeout: FOR_EVER });
  const refusesNew = () =>
    vi.waitFor(
      () => expect(open().then(({ socket }) => socket.destroy())).rejects.toThrow("ECONNREFUSED"),
      { timeout: FOR_EVER },
    );
  return { server, open, nextResponse, refusesNew };
}

test("a request under way is answered, and its client is told to leave", async () => {
  const { server, open, nextResponse, refusesNew } = await start();
  const { ask, closed } = await open();
  ask();
  const response = await nextResponse();
  const closing = server.close({ quietMs: 1, graceMs: FOR_EVER });
  await refusesNew();
  response.end("done");
  expect(await closed).toMatch(/^HTTP\/1.1 200[^]*Connection: close[^]*done$/);
  expect(await closing).toBe(0);
});

test("a request that comes on a kept-alive connection after the port has closed is answered", async () => {
  const { server, open, nextResponse, refusesNew } = await start();
  const { socket, ask, closed } = await open();
  ask();
  (await nextResponse()).end("first");
  await once(socket, "data");

  const closing = server.close({ quietMs: FOR_EVER, graceMs: FOR_EVER });
  await refusesNew();
  ask();
  (await nextResponse()).end("second");
  expect(await closed).toMatch(/keep-alive[^]*first[^]*Connection: close[^]*second$/);
  expect(await closing).toBe(0);
});

test("a large answer reaches a client that is slow to read it", async () => {
  const { server, open, nextResponse, refusesNew } = await start();
  const [slow, idle] = [await open(), await open()];
  slow.socket.pause();
  slow.ask();
  (await nextResponse()).end(`${"x".repeat(30_000_000)}end`);
  const closing = server.close({ quietMs: 1, graceMs: FOR_EVER });
  await refusesNew();
  expect(await idle.closed).toBe("");
  slow.socket.resume();
  expect((await slow.closed).endsWith("xend")).toBe(true);
  expect(await closing).toBe(0);
});

test("a request that outlasts the grace is cut off, and counted", async () => {
  const { server, open, nextResponse } = await start();
  const { ask, closed } = await open();
  ask();
  await nextResponse();
  expect(await server.close({ quietMs: 1, graceMs: 20 })).toBe(1);
  expect(await closed).toBe("");
});

test("a port that is taken is named", async () => {
  const other = createServer().listen(0, "127.0.0.1");
  onTestFinished(() => void other.close());
  await once(other, "listening");
  const { port } = other.address();
  await expect(new DrainableServer(vi.fn()).listen({ host: "127.0.0.1", port })).rejects.toThrow(
    `Port ${port} is in use. Set PORT to another.`,
  );
});
