import type { ContentCardFragment } from "../generated/hooks.ts";
import { count } from "../ui/count.ts";
import { KINDS } from "./kinds.ts";

/** Two lines of plain text about an item: what kind it is, and what it has in it. */
export function summarize(item: ContentCardFragment): { facts: string; gist: string } {
  const { type, questions, children, excerpt } = item;
  const { label } = KINDS[type];
  if (type !== "singleDoc") {
    return {
      facts: `${label} · ${count(children.totalCount, "item")}`,
      gist: children.nodes.map(({ name }) => name).join(" · "),
    };
  }
  return {
    facts: questions.totalCount ? `${label} · ${count(questions.totalCount, "question")}` : label,
    gist: openingWords(excerpt),
  };
}

/** The first paragraph, without the Markdown renderer, which lists do not load. */
export function openingWords(markdown: string): string {
  const paragraph = markdown
    .split(/\n\s*\n/)
    .find((block) => /^\s*(?:[*_]*[\p{L}\d"“[]|\$[^$])/u.test(block));
  return (paragraph ?? "")
    .replace(/!\[[^\]]*\]\([^)]*\)/g, "")
    .replace(/\[([^\]]*)\]\([^)]*\)/g, "$1")
    .replace(/(\$\$?)([^$]*)\1/g, (_, _signs, maths: string) =>
      /[\\^_{]/.test(maths) ? "…" : maths,
    )
    .replace(/[*`]|\b_|_\b/g, "")
    .replace(/\s+/g, " ")
    .trim();
}
