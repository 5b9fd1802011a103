import type { Cause } from "./causes.ts";

/** What a database said of a failed statement, without its message, which may quote hidden rows. */
export interface Fault extends Names {
  /** PostgreSQL's SQLSTATE, MySQL's number or SQLite's name. */
  code: string;
  /** What its code stands for. Undefined if that is no refusal. */
  cause: Cause | undefined;
  /** Whether a trigger or a function raised it on purpose. Its code can then be any. */
  isRaised: boolean;
  /** Whether it came from the statement itself and not from a trigger, if the database tells. */
  isDirect?: boolean;
}

/** The names that an error mentions, as the database spells them. */
export interface Names {
  table?: string;
  columns?: string[];
  constraint?: string;
  /** The function that was running, such as a trigger's. */
  function?: string;
}

/** The named groups of the first pattern that matches. */
export function namesIn(text: string, patterns: RegExp[]): Names {
  const groups = patterns.map((pattern) => pattern.exec(text)?.groups).find(Boolean);
  const { columns, ...names } = groups ?? {};
  const bare = (name: string): string =>
    /^["'`]/.test(name) ? name.slice(1, -1) : name.replace(`${names.table}.`, "");
  return { ...names, ...(columns && { columns: columns.split(", ").map(bare) }) };
}
