import { choice, type DemoItem, doc, number } from "./DemoItem.ts";

const tex = String.raw;

export const FREE_FALL: DemoItem = {
  name: "Free fall",
  type: "sequence",
  visibility: "public",
  children: [
    doc(
      "A stone down a well",
      tex`From rest, and with no air in its way, a body falls

$$
d = \tfrac{1}{2} g t^2
$$

in $t$ seconds. On Earth, $g \approx 9.8 \ \mathrm{m/s^2}$.`,
      number("A stone falls for 2 seconds. How deep is the well, in metres?", 19.6, 0.1),
    ),
    doc(
      "A hammer on the Moon",
      tex`The Moon has no air, and there $g \approx 1.6 \ \mathrm{m/s^2}$.`,
      choice(
        "A hammer and a feather are let go together. Which lands first?",
        ["The hammer", "The feather", "Neither"],
        2,
      ),
    ),
  ],
};

export const TWO_DICE: DemoItem = {
  ...doc(
    "Two dice",
    tex`Two dice can fall in $6 \times 6 = 36$ ways, all equally likely. Their sums are not: only one way makes 2, and six make 7.

$$
P(\text{sum} = s) = \frac{6 - |s - 7|}{36}
$$`,
    choice("Which sum is the likeliest?", ["6", "7", "12"], 1),
    number("What is the chance of a sum of 10 or more, to two decimal places?", 1 / 6, 0.01),
  ),
  visibility: "public",
};

export const FALSE_ALARMS: DemoItem = {
  ...doc(
    "When a test gives a false alarm",
    tex`One person in 100 has a condition $C$. A test finds 90% of them, and also flags 9% of the others. By Bayes's rule,

$$
P(C \mid +) = \frac{0.01 \cdot 0.9}{0.01 \cdot 0.9 + 0.99 \cdot 0.09}.
$$`,
    number("Of 100 people who are flagged, about how many have the condition?", 9, 1),
  ),
  visibility: "public",
};
