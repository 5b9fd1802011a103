import { type Change, type LinkOf, setsOwnKey, type Verb } from "../Change.ts";
import type { StoredRow } from "../StoredRow.ts";

/** A nested write, and the row that it is nested under. */
export interface Visit<V extends Verb = Verb> {
  link: LinkOf<V>;
  parent: StoredRow;
  /** That of the parent, while it is being created. */
  step?: number | undefined;
}

/** The nested writes that come after their parents' own. */
export function visitsOf(
  parents: readonly { row: StoredRow; change: Change; step?: number | undefined }[],
): Visit[] {
  return parents.flatMap(({ row, change, step }) =>
    change.links.filter((link) => !setsOwnKey(link)).map((link) => ({ link, parent: row, step })),
  );
}
