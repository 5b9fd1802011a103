import { expect, test } from "vitest";
import { parseNumber } from "./parseNumber.ts";

test.each([
  ["0", 0],
  [" 12 ", 12],
  ["-0.5", -0.5],
  ["−.5", -0.5],
  ["+3.", 3],
  ["1E3", 1000],
  ["-3 / 4", -0.75],
])("%j is %d", (text, value) => {
  expect(parseNumber(text)).toBe(value);
});

test.each(["", " ", ".", "1,500", "1 1/2", "1/0", "0/0", "1/", "1/2/3", "0x10", "1e999", "5 cm"])(
  "%j is no number",
  (text) => {
    expect(parseNumber(text)).toBeNull();
  },
);
