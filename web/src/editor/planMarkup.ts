import type { Markup } from "./formats.ts";

interface Plan {
  /** What replaces the selection. */
  text: string;
  /** What to select afterwards, counted from the start of `text`. */
  select: [number, number];
}

export function planMarkup(source: string, start: number, end: number, markup: Markup): Plan {
  const { before, sample, after, isBlock } = markup;
  const selected = source.slice(start, end);
  const words = selected.trim() || sample;
  const inner = isBlock && !after ? words.replaceAll("\n", `\n${before}`) : words;

  // Markdown takes no emphasis that begins or ends with a space, so spaces stay outside.
  let lead = selected.slice(0, selected.length - selected.trimStart().length);
  let tail = selected.slice(lead.length + selected.trim().length);
  if (isBlock) {
    const [above, below] = [source.slice(0, start), source.slice(end)];
    lead = above === "" || above.endsWith("\n\n") ? "" : above.endsWith("\n") ? "\n" : "\n\n";
    tail = below === "" || below.startsWith("\n\n") ? "" : below.startsWith("\n") ? "\n" : "\n\n";
  }
  const from = lead.length + before.length;
  return {
    text: lead + before + inner + (after ?? "") + tail,
    select: [from, from + inner.length],
  };
}
