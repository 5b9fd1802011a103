import { expect, test } from "vitest";
import { FORMATS } from "./formats.ts";
import { planMarkup } from "./planMarkup.ts";

/** The selection is between « and », before and after. */
function apply(label, marked) {
  const [above, selected, below] = marked.split(/[«»]/);
  const markup = FORMATS.find((format) => format.label === label);
  const end = above.length + selected.length;
  const { text, select } = planMarkup(above + selected + below, above.length, end, markup);
  return `${above}${text.slice(0, select[0])}«${text.slice(...select)}»${text.slice(select[1])}${below}`;
}

test.each([
  ["Bold", "a «» b", "a **«bold»** b"],
  ["Bold", "a« word »b", "a **«word»** b"],
  ["Heading", "«»", "## «Heading»"],
  ["Heading", "one«»two", "one\n\n## «Heading»\n\ntwo"],
  ["Bulleted list", "Buy:\n«eggs\nmilk»\n\nEnd", "Buy:\n\n- «eggs\n- milk»\n\nEnd"],
  ["Maths on its own line", "So\n\n«a\nb»", "So\n\n$$\n«a\nb»\n$$"],
])("%s turns %j into %j", (label, before, after) => {
  expect(apply(label, before)).toBe(after);
});
