import { pino } from "pino";
import { expect, onTestFinished, test, vi } from "vitest";
import { assembleGateway } from "../../startup/assembleGateway.ts";
import { connect, IN_MEMORY } from "../../startup/createGateway.ts";
import { blueprintOf } from "../../testing/startGateway.ts";

/** A gateway whose one subscription never has an event. It is called as a fetch handler. */
async function start(beforeListening = async () => undefined) {
  const source = { next: () => new Promise(() => undefined), return: vi.fn() };
  const subscribe = () => beforeListening().then(() => ({ [Symbol.asyncIterator]: () => source }));
  const blueprint = blueprintOf("sqlite", "model Note {\n id Int @id\n}", {
    extend: [(builder) => builder.subscriptionField("idle", (t) => t.int({ subscribe }))],
  });
  const resources = { root: ".", logger: pino({ enabled: false }) };
  const database = await connect(blueprint, { ...resources, databaseUrl: IN_MEMORY });
  const gateway = assembleGateway(blueprint, { ...resources, database });
  onTestFinished(() => gateway.close().then(() => database.close()));

  const open = (signal?) => {
    const init = { headers: { accept: "text/event-stream" }, signal };
    return gateway.fetch(new Request("http://localhost/graphql?query=subscription{idle}", init));
  };
  return { gateway, source, open };
}

test.each(["drain", "close"])("%s ends open streams, and refuses new ones", async (method) => {
  const { gateway, source, open } = await start();
  const text = (await open()).text();
  await gateway[method]();
  expect(await text).toMatch(/"code":"UNAVAILABLE".*event: complete/s);
  expect(await (await open()).text()).toContain('"code":"UNAVAILABLE"');
  expect(source.return).toHaveBeenCalledOnce();
});

test("a source is closed if its client left before the response began", async () => {
  const client = new AbortController();
  const { source, open } = await start(async () => client.abort());
  await open(client.signal).catch(() => undefined);
  await vi.waitFor(() => expect(source.return).toHaveBeenCalledOnce(), 20_000);
});

test("a source is closed if the response's body is cancelled", async () => {
  const { source, open } = await start();
  const reader = (await open()).body.getReader();
  await reader.read();
  await reader.cancel();
  await vi.waitFor(() => expect(source.return).toHaveBeenCalledOnce(), 20_000);
});
