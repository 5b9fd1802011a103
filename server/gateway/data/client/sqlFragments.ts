import { isPlainObject } from "../../model/tree/values/checkValue.ts";
import { isSkip, nullNameOf } from "./prismaMarkers.ts";

/** SQL as a tagged template has it: one value between each two strings. */
export interface Fragment {
  strings: readonly string[];
  values: readonly unknown[];
}

/**
 * Whether a value is a `Prisma.sql` of any copy of Prisma, each of which has a class of its own. A
 * plain object never counts, since a client can send one as JSON.
 */
export function isFragment(value: unknown): value is Fragment {
  if (typeof value !== "object" || value === null || isPlainObject(value)) return false;
  const { strings, values } = value as Partial<Fragment>;
  return Array.isArray(strings) && Array.isArray(values) && "sql" in value;
}

/** The arguments of `$queryRaw` or `$executeRaw`, with the text of every fragment put in its place. */
export function parseTemplate(method: string, query: unknown, given: readonly unknown[]): Fragment {
  const isTemplate = Array.isArray(query) && "raw" in query;
  if (!isTemplate && !(isFragment(query) && given.length === 0)) {
    throw new TypeError(
      `${method} takes a tagged template or one Prisma.sql. For a string, use ${method}Unsafe.`,
    );
  }
  const strings = [""];
  const values: unknown[] = [];
  const append = (fragment: Fragment): void => {
    if (fragment.strings.length !== fragment.values.length + 1)
      throw new TypeError(`${method} needs one value between each two strings.`);
    fragment.strings.forEach((text, index) => {
      if (typeof text !== "string")
        throw new TypeError(`${method} got a template with an escape that is not valid.`);
      strings[strings.length - 1] += text;
      if (index === fragment.values.length) return;
      const value = fragment.values[index];
      if (isFragment(value)) return append(value);
      values.push(checkParameter(method, value));
      strings.push("");
    });
  };
  append(isTemplate ? { strings: query, values: given } : query);
  return { strings, values };
}

/** Refuses what Prisma would send as JSON text, which matches nothing. */
export function checkParameter(method: string, value: unknown): unknown {
  if (Array.isArray(value)) return value.map((item) => checkParameter(method, item));
  const name = isFragment(value) ? "sql" : isSkip(value) ? "skip" : nullNameOf(value);
  if (name) throw new TypeError(`${method} cannot send Prisma.${name} as a value.`);
  return value;
}
