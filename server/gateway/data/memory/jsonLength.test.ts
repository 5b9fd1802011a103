import fc from "fast-check";
import { expect, test } from "vitest";
import { runs } from "../../../../testing/runs.ts";
import { addJsonLength } from "./jsonLength.ts";

function lengthOf(value: unknown, max = Infinity) {
  const tally = { length: 0, isWide: false };
  addJsonLength(tally, value, max);
  return tally.length;
}

test("it is the length of JSON.stringify's text in UTF-8", () => {
  const values = fc.oneof(
    fc.jsonValue({ stringUnit: "binary" }),
    fc.string({ unit: "binary-ascii" }),
  );
  fc.assert(
    fc.property(values, fc.date(), (value, date) => {
      const whole = { value, date, absent: undefined, list: [undefined] };
      expect(lengthOf(whole)).toBe(Buffer.byteLength(JSON.stringify(whole)));
    }),
    runs(100),
  );
});

test("it stops once past the maximum", () => {
  expect(lengthOf(Array(1000).fill("x".repeat(97)), 250)).toBe(301);
});
