import { parse } from "graphql";
import { expect, test } from "vitest";
import { limitsSchema } from "../../model/config/limits.ts";
import { IDENTITY } from "../../pipeline/request/Caller.ts";
import { StreamQuota } from "./StreamQuota.ts";

const SMALL = parse("subscription { a }");
const CONTEXT = { [IDENTITY]: { caller: { id: "ann" } }, request: new Request("http://localhost") };
const NO_ROOM = "The server has no room for another subscription. Try again shortly.";

/** A quota of 1 MB. A stream takes about 40 kB of it. */
function createQuota() {
  const quota = new StreamQuota(limitsSchema.parse({}), 1_000_000, () => "unknown");
  return (document = SMALL, inputBytes = 0) => quota.take(CONTEXT, document, inputBytes);
}

test("a stream's variables count until it closes", () => {
  const open = createQuota();
  const first = open(SMALL, 600_000);
  expect(() => open(SMALL, 600_000)).toThrow(NO_ROOM);
  first.giveBack();
  expect(() => open(SMALL, 600_000)).not.toThrow();
});

test("a document counts once, until the last stream that shares it closes", () => {
  const open = createQuota();
  // 4,000 characters, which are taken for 600 kB once parsed.
  const large = () => parse(`subscription { ${"a ".repeat(2000)} }`);
  const shared = large();
  for (const place of [open(shared), open(shared)]) {
    expect(() => open(large())).toThrow(NO_ROOM);
    place.giveBack();
  }
  expect(() => open(large())).not.toThrow();
});

test("the rows that wait for all subscribers share the quota", () => {
  const open = createQuota();
  const [first, second] = [open(), open()];
  expect([first.mayHold(600_000), second.mayHold(600_000)]).toEqual([true, false]);
  first.giveBack();
  expect([first.mayHold(1), second.mayHold(600_000)]).toEqual([false, true]);
});
