import { expect, test } from "vitest";
import { openingWords } from "./openingWords.ts";

test.each([
  ["", ""],
  [
    "# Title\n\n![a](/images/x)\n\nThe **first** _real_\n[words](/a).\n\nMore.",
    "The first real words.",
  ],
  ["There are $6 \\times 6$ ways, and $(x + h)^n$.", "There are 6 × 6 ways, and (x + h)ⁿ."],
  ["Here $g = 1.6\\ \\text{m/s}^2$.", "Here g = 1.6 m/s²."],
  ["It is $\\frac{a}{b}$.", "It is …"],
  ["A body falls\n\n$$\nd = 5t^2\n$$", "A body falls…"],
  ["Keep snake_case.", "Keep snake_case."],
])("%j opens with %j", (markdown, words) => {
  expect(openingWords(markdown)).toBe(words);
});
