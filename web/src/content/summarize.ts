import type { ContentCardFragment } from "../generated/hooks.ts";
import { count } from "../ui/count.ts";
import { KINDS } from "./kinds.ts";
import { openingWords } from "./openingWords.ts";

/** Two lines of plain text about an item: what kind it is, and what it has in it. */
export function summarize(item: ContentCardFragment): { facts: string; gist: string } {
  const { type, questions, children, excerpt } = item;
  const isDocument = type === "singleDoc";
  const facts = [
    KINDS[type].label,
    isDocument
      ? questions.totalCount && count(questions.totalCount, "question")
      : count(children.totalCount, "item"),
    item.remixedAt && !item.libraryAuthor && "Remix",
  ];
  return {
    facts: facts.filter(Boolean).join(" · "),
    gist: isDocument ? openingWords(excerpt) : children.nodes.map(({ name }) => name).join(" · "),
  };
}
