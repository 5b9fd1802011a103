import type { RawBuilder } from "kysely";
import type { Column, Model } from "../../model/datamodel/Datamodel.ts";
import type { Param } from "../../model/tree/Filter.ts";

type Sql = RawBuilder<unknown>;

/** What differs between databases in a full-text search. */
export interface SearchSql {
  /** A statement whose one value is JSON text, for `parseIndexes`. */
  indexesOf(model: Model): Sql;
  /** The model's searched columns that each usable index covers. */
  parseIndexes(model: Model, json: unknown): Column[][];
  /** The statements that make an index over all of a model's searched columns. */
  createIndex(model: Model): string;
  /** Whether an index serves a search only if it has all of that search's columns, and no other. */
  readonly needsExactIndex: boolean;
  /** True if one of the columns has a word that begins with `word`, and otherwise false. */
  hasWord(row: SearchedRow, word: Param<string>): Sql;
  /** How often one of the words begins a word of `text`, or with `isWhole` is one. */
  count(text: Sql, words: Param<string[]>, isWhole: boolean): Sql;
  /** The first characters of a column's value, as text that is never null. */
  head(value: Sql, length: number): Sql;
  length(text: Sql): Sql;
  least(a: Sql, b: Sql): Sql;
}

/** Some columns of a table under an alias. */
export interface SearchedRow {
  alias: string;
  columns: readonly Column[];
  values: readonly Sql[];
  /** Whether one index covers these columns. */
  isIndexed: boolean;
}

/** The characters of a word, in the syntax that ICU, PCRE and JavaScript share. */
export const WORD_CHARACTER = String.raw`[\p{L}\p{N}\p{M}]`;

/** A pattern that matches one character at each place where `count` counts. */
export function countingPattern(
  words: readonly string[],
  isWhole: boolean,
  wordCharacter = WORD_CHARACTER,
): string {
  const end = isWhole ? `(?!${wordCharacter})` : "";
  return `(?<!${wordCharacter})(?=(?:${words.join("|")})${end}).`;
}

/** A pattern that finds a word's beginning. The word comes first, as a literal is quick to find. */
export function findingPattern(word: string, wordCharacter = WORD_CHARACTER): string {
  return `${word}(?<!${wordCharacter}${word})`;
}
