import { choice, type DemoItem, doc, number } from "./DemoItem.ts";

const tex = String.raw;

const slope = doc(
  "The slope of a curve",
  tex`A line has one slope, but a curve has another at each point. To find it, draw a line through two points of the curve, and slide one towards the other.

![The parabola y = x², its secant through (1, 1) and (2, 4), and its tangent at (1, 1)](IMAGE)

For $f(x) = x^2$, the dashed **secant** through $x = 1$ and $x = 1 + h$ has the slope

$$
\frac{(1 + h)^2 - 1}{h} = 2 + h.
$$

| $h$ | 1 | 0.1 | 0.01 |
| --- | --- | --- | --- |
| Slope | 3 | 2.1 | 2.01 |

As $h$ shrinks, the secant turns into the orange **tangent**. Its slope is the *derivative*:

$$
f'(x) = \lim_{h \to 0} \frac{f(x + h) - f(x)}{h}.
$$`,
  number(tex`What is the slope of $y = x^2$ at $x = 3$?`, 6),
  choice(
    tex`Where is the tangent to $y = x^2$ level?`,
    ["$x = -1$", "$x = 0$", "$x = 1$", "Nowhere"],
    1,
  ),
);

const powerRule = doc(
  "The power rule",
  tex`Expand $(x + h)^n$, and only one term survives the limit:

$$
\frac{d}{dx} x^n = n x^{n - 1}.
$$

The rule holds for negative and fractional $n$ too, so it covers $1/x$ and $\sqrt{x}$.`,
  choice(tex`What is the derivative of $4x^3$?`, ["$4x^2$", "$12x^3$", "$12x^2$", "$x^4$"], 2),
  number(tex`What is the slope of $y = \sqrt{x}$ at $x = 9$, to two decimal places?`, 1 / 6, 0.01),
);

export const CALCULUS: DemoItem = {
  name: "Calculus notes",
  type: "folder",
  visibility: "public",
  children: [
    { ...slope, image: "tangent.png" },
    powerRule,
    doc(
      "The chain rule",
      tex`If $y$ changes three times as fast as $u$, and $u$ twice as fast as $x$, then $y$ changes six times as fast as $x$. Rates multiply:

$$
\frac{dy}{dx} = \frac{dy}{du} \cdot \frac{du}{dx}.
$$`,
      number(tex`Let $y = (2x + 1)^3$. What is $dy/dx$ at $x = 0$?`, 6),
    ),
  ],
};

export const HOMEWORK: DemoItem = {
  name: "Homework 1: derivatives",
  type: "sequence",
  children: [
    doc(
      "Warming up",
      tex`Recall that $\frac{d}{dx} x^n = n x^{n - 1}$, and that a sum is differentiated term by term.`,
      choice(tex`What is the derivative of $x^5$?`, ["$x^4$", "$5x^4$", "$5x^5$", "$4x^5$"], 1),
      number(tex`Let $f(x) = 3x^2 - 4x + 7$. What is $f'(2)$?`, 8),
      choice("What is the derivative of a constant?", ["The constant", "$1$", "$0$"], 2),
    ),
    {
      name: "Rates of change",
      type: "select",
      numToSelect: 1,
      children: [
        doc(
          "A ball thrown upwards",
          tex`After $t$ seconds, a ball is $h(t) = 20t - 5t^2$ metres high.`,
          number(tex`How fast is it rising at $t = 1$, in metres a second?`, 10),
          number("After how many seconds is it highest?", 2),
        ),
        doc(
          "A spreading ripple",
          tex`A ripple of radius $r$ metres encloses $A = \pi r^2$ square metres.`,
          number(tex`What is $dA/dr$ at $r = 2$, to one decimal place?`, 4 * Math.PI, 0.1),
          choice(
            tex`What else does $dA/dr$ measure?`,
            ["The diameter", "The circumference", "The area"],
            1,
          ),
        ),
      ],
    },
  ],
};

export const QUIZ: DemoItem = doc(
  "Quiz 1: limits",
  "Factor or divide first, and then let $x$ approach its limit.",
  number(tex`Find $\displaystyle \lim_{x \to 2} \frac{x^2 - 4}{x - 2}$.`, 4),
  number(tex`Find $\displaystyle \lim_{x \to \infty} \frac{3x + 1}{2x - 5}$.`, 1.5),
  choice(
    tex`What is $\displaystyle \lim_{x \to 0} \frac{\sin x}{x}$?`,
    ["$0$", "$1$", "It has none"],
    1,
  ),
  choice(
    tex`What is $\displaystyle \lim_{x \to 0} \frac{|x|}{x}$?`,
    ["$0$", "$1$", "It has none"],
    2,
  ),
);
