import { once } from "node:events";
import { createServer } from "node:http";
import { expect, onTestFinished, test, vi } from "vitest";
import { followEvents } from "./followEvents.ts";

const next = (result) => `event: next\ndata: ${JSON.stringify(result)}\n\n`;
const failure = (extensions) => ({ errors: [{ message: "No.", extensions }] });
const COMPLETE = "event: complete\ndata:\n\n";

test("a stream that drops or is shut down is opened again, and one that is refused is not", async () => {
  const streams = [
    next({ data: { n: 1 } }),
    next(failure({ code: "UNAVAILABLE" })) + COMPLETE,
    next(failure({ code: "CONFLICT", missedChanges: true })) + next({ data: { n: 2 } }) + COMPLETE,
    next(failure({ code: "UNAUTHORIZED" })) + COMPLETE,
  ];
  const server = createServer((_, response) => {
    response.writeHead(200, { "content-type": "text/event-stream" }).end(streams.shift());
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  // Coming back online ends a wait at once.
  vi.stubGlobal("addEventListener", (_, listener) => listener());
  onTestFinished(() => {
    vi.unstubAllGlobals();
    server.close().closeAllConnections();
  });

  const seen = [];
  await new Promise((complete, error) => {
    followEvents(
      `http://127.0.0.1:${server.address().port}`,
      { query: "subscription { n }" },
      {
        next: ({ data, errors }) => seen.push(data?.n ?? errors[0].extensions.code),
        connected: () => seen.push("catch up"),
        complete,
        error,
      },
    );
  });
  expect(seen.join(", ")).toBe(
    "catch up, 1, UNAVAILABLE, catch up, UNAVAILABLE, catch up, catch up, 2, UNAVAILABLE, catch up, UNAUTHORIZED",
  );
});
