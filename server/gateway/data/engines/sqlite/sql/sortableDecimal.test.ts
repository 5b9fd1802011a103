import fc from "fast-check";
import { expect, test } from "vitest";
import { runs } from "../../../../../../testing/runs.ts";
import { fromSortableDecimal, toSortableDecimal } from "./sortableDecimal.ts";

/** A decimal as its digits and the place of its point, so that bigints can judge the order. */
const decimal = fc.record({
  digits: fc.oneof(fc.bigInt(-200n, 200n), fc.bigInt(-(10n ** 40n), 10n ** 40n)),
  exponent: fc.oneof(fc.integer({ min: -2, max: 2 }), fc.integer({ min: -60, max: 60 })),
});
const sortable = ({ digits, exponent }) => toSortableDecimal(`${digits}e${exponent}`);
const scaled = ({ digits, exponent }) => digits * 10n ** BigInt(exponent + 60);
const compare = (a, b) => (a < b ? -1 : Number(a > b));

test("the texts sort as their numbers do", () => {
  fc.assert(
    fc.property(decimal, decimal, (a, b) => {
      expect(compare(sortable(a), sortable(b))).toBe(compare(scaled(a), scaled(b)));
    }),
    runs(2000),
  );
});

test("a text gives its number back", () => {
  fc.assert(
    fc.property(decimal, (number) => {
      const [whole, fraction = ""] = fromSortableDecimal(sortable(number)).split(".");
      expect(BigInt(whole + fraction.padEnd(60, "0"))).toBe(scaled(number));
    }),
    runs(500),
  );
});

test.each(["", "1,5", "0x10", "NaN", "1e", "- 1"])("%j is no number", (text) => {
  expect(toSortableDecimal(text)).toBeUndefined();
});
