import { invalidInput } from "../../errors/invalidInput.ts";
import { unsupportedInput } from "../../errors/unsupportedInput.ts";
import type { Column, Model } from "../datamodel/Datamodel.ts";
import { and, type Filter, NEVER, Param } from "./Filter.ts";
import { type Operand, type Order, valueOf } from "./Query.ts";
import { isPlainObject } from "./values/checkValue.ts";
import type { WhereContext } from "./WhereContext.ts";

/** The key under which a `where` holds the text to search for. No Prisma field can have it. */
export const SEARCH_KEY = "$search";

/** Holds if any of the columns has a word that begins with `word`. It is never unknown. */
export interface WordSearch {
  kind: "search";
  columns: readonly Column[];
  word: Param<string>;
}

/** How well a row matches some words, as a whole number. It depends on no other row. */
export interface Relevance {
  kind: "relevance";
  /** The searched columns, the weightiest first. */
  texts: readonly Operand[];
  words: Param<string[]>;
}

const MAX_WORDS = 16;
/** Under MySQL's limit of 84. A word is a prefix, so one that is cut still finds its rows. */
const MAX_WORD_LENGTH = 80;
/** No character of a word means anything in a regular expression or in a database's query syntax. */
const WORD = /[\p{L}\p{N}\p{M}_]+/gu;

/** The rows that have all the words of a text. Undefined for a blank text, which is no condition. */
export function parseSearch(
  model: Model,
  text: unknown,
  { path, refuse, isRule }: WhereContext,
): Filter | undefined {
  const { searched: columns } = model;
  if (!columns) throw unsupportedInput(path, `The config gives ${model.name} no search.`);
  if (isRule) throw invalidInput(path, "A rule cannot hold a search.");
  if (typeof text !== "string") throw invalidInput(path, "Expected the text to search for.");
  const words = wordsOf(text);
  const isBlank = text.trim() === "";
  if (refuse && (isBlank || words.length > MAX_WORDS))
    throw invalidInput(
      path,
      `Here a search needs 1 to ${MAX_WORDS} words, or it would match too much.`,
    );
  if (words.length === 0) return isBlank ? undefined : NEVER;
  return and(
    words.slice(0, MAX_WORDS).map((word) => ({ kind: "search", columns, word: new Param(word) })),
  );
}

/** The text of the first search in a `where`, at its top or under `AND` and `OR`. */
export function rankingText(where: unknown): unknown {
  if (Array.isArray(where)) return where.map(rankingText).find((text) => text !== undefined);
  if (!isPlainObject(where)) return undefined;
  return where[SEARCH_KEY] ?? rankingText([where.AND, where.OR]);
}

/** The best match first. Undefined if the text has no word. */
export function orderByRelevance({ searched }: Model, text: unknown): Order | undefined {
  const words = typeof text === "string" ? wordsOf(text).slice(0, MAX_WORDS) : [];
  if (!searched || words.length === 0) return undefined;
  const texts = searched.map(valueOf);
  return { operand: { kind: "relevance", texts, words: new Param(words) }, descending: true };
}

function wordsOf(text: string): string[] {
  const words = (text.match(WORD) ?? []).map((word) =>
    [...word].slice(0, MAX_WORD_LENGTH).join(""),
  );
  return [...new Set(words.filter((word) => /[\p{L}\p{N}]/u.test(word)))];
}
