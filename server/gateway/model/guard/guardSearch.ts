import type { Rights } from "../policy/Rights.ts";
import { ALWAYS, and, type Filter, holds, or } from "../tree/Filter.ts";
import type { WordSearch } from "../tree/search.ts";

/** Looks for a word only in the values that a viewer may read. */
export function guardSearch(search: WordSearch, rights: Rights): Filter {
  const masks = search.columns.map((column) => rights.where(rights.policies.field(column).read));
  // These stay together, so that one index over them all can serve.
  const open = search.columns.filter((_, index) => masks[index] === ALWAYS);
  const masked = search.columns.flatMap((column, index) =>
    open.includes(column) ? [] : and([holds(masks[index]!), { ...search, columns: [column] }]),
  );
  return or(open.length > 0 ? [{ ...search, columns: open }, ...masked] : masked);
}
