import {
  type Icon,
  IconBold,
  IconHeading,
  IconItalic,
  IconLink,
  IconList,
  IconListNumbers,
  IconMath,
  IconSum,
  IconTable,
} from "@tabler/icons-react";

/** Markup to put around the selection, or around `sample` if there is none. */
export interface Markup {
  before: string;
  sample: string;
  after?: string;
  /** Whether it needs a paragraph of its own. Without `after`, `before` then starts each line. */
  isBlock?: boolean;
}

export const FORMATS: (Markup & { label: string; icon: Icon })[] = [
  { label: "Heading", icon: IconHeading, before: "## ", sample: "Heading", isBlock: true },
  { label: "Bold", icon: IconBold, before: "**", sample: "bold", after: "**" },
  { label: "Italic", icon: IconItalic, before: "*", sample: "italic", after: "*" },
  { label: "Link", icon: IconLink, before: "[", sample: "text", after: "](https://)" },
  { label: "Bulleted list", icon: IconList, before: "- ", sample: "Item", isBlock: true },
  { label: "Numbered list", icon: IconListNumbers, before: "1. ", sample: "Step", isBlock: true },
  { label: "Maths in the line", icon: IconMath, before: "$", sample: "x^2", after: "$" },
  {
    label: "Maths on its own line",
    icon: IconSum,
    before: "$$\n",
    sample: "\\frac{a}{b}",
    after: "\n$$",
    isBlock: true,
  },
  {
    label: "Table",
    icon: IconTable,
    before: "| ",
    sample: "Name",
    after: " | Value |\n| --- | --- |\n| a | 1 |",
    isBlock: true,
  },
];
