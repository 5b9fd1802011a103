import { sql } from "kysely";
import type { Column } from "../../model/datamodel/Datamodel.ts";
import type { Relevance, WordSearch } from "../../model/tree/search.ts";
import { junction } from "./compileFilter.ts";
import { compileOperand } from "./compileOperand.ts";
import type { Sql } from "./Dialect.ts";
import type { Source } from "./Source.ts";

/** How much of each text counts towards its row's relevance. */
const RANKED_LENGTH = 10_000;
/** The most that one text can score, and so less than one point of the text before it. */
const MAX_POINTS = 15;
/** Those of the first text, the second, and each later one. */
const WEIGHTS = [(MAX_POINTS + 1) ** 2, MAX_POINTS + 1, 1];
/** Among rows with equal points, one with a shorter first text is better, up to this length. */
const TIE_LENGTH = 99;

/** Uses the indexes that fit the searched columns, the widest first, and scans the columns left. */
export function compileSearch({ columns, word }: WordSearch, source: Source): Sql {
  const { search } = source.dialect;
  const test = (part: readonly Column[], isIndexed: boolean): Sql => {
    const values = part.map((column) => source.reference(column));
    return sql`(${search.hasWord({ alias: source.alias, columns: part, values, isIndexed }, word)})`;
  };
  const tests: Sql[] = [];
  let left = columns;
  for (const index of source.model.storage.searchIndexes ?? []) {
    const part = index.filter((column) => left.includes(column));
    if (part.length < (search.needsExactIndex ? index.length : 1)) continue;
    tests.push(test(part, true));
    left = left.filter((column) => !part.includes(column));
  }
  return junction("or", left.length > 0 ? [...tests, test(left, false)] : tests);
}

/**
 * Gives a text a point for each word that begins with a searched one, and another if that is the
 * whole word. MySQL's and SQLite's own ranks weigh a word by how many rows have it, so they would
 * tell of hidden rows, and move a cursor's place with each write.
 */
export function compileRelevance({ texts, words }: Relevance, source: Source): Sql {
  const { search } = source.dialect;
  const values = texts.map((text) => compileOperand(text, source));
  const scores = values.map((value, index) => {
    const head = search.head(value, RANKED_LENGTH);
    const points = sql`${search.count(head, words, false)} + ${search.count(head, words, true)}`;
    return sql`${sql.lit(WEIGHTS[index] ?? 1)} * ${search.least(points, sql.lit(MAX_POINTS))}`;
  });
  const brevity = sql`${sql.lit(TIE_LENGTH)} - ${search.length(search.head(values[0]!, TIE_LENGTH))}`;
  return sql`((${sql.join(scores, sql` + `)}) * ${sql.lit(TIE_LENGTH + 1)} + ${brevity})`;
}
