import { Writable } from "node:stream";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { LogBuffer } from "./LogBuffer.ts";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function createLog() {
  const writes = [];
  const stream = new Writable({ write: (chunk, _, done) => (writes.push(String(chunk)), done()) });
  return { writes, stream, log: new LogBuffer(stream) };
}

test("a lone line is written at once, and a run of them together", () => {
  const { log, writes } = createLog();
  for (const line of ["a", "b", "c"]) log.write(line);
  expect(writes).toEqual(["a"]);
  vi.runAllTimers();
  log.write("d");
  expect(writes).toEqual(["a", "bc", "d"]);
});

test("a reader that has stopped costs lines and not memory, and is told how many", () => {
  const { log, writes, stream } = createLog();
  stream.cork();
  for (let count = 0; count < 20; count++) {
    log.write("x".repeat(1_000_000));
    vi.runAllTimers();
  }
  expect(stream.writableLength).toBe(9_000_000);
  stream.uncork();
  log.write("next");
  expect(writes.at(-1)).toMatch(/"11 lines were dropped.*\nnext$/);
});
