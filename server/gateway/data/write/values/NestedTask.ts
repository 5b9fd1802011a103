import { type WriteData, type NestedWriteOf, setsOwnKey, type Verb } from "../input/WriteData.ts";
import type { StoredRow } from "./StoredRow.ts";

/** A nested write, and the row that it is nested under. */
export interface NestedTask<V extends Verb = Verb> {
  write: NestedWriteOf<V>;
  parent: StoredRow;
  /** That of the parent, while it is being created. */
  step?: number | undefined;
}

/** The nested writes that come after their parents' own. */
export function nestedTasksOf(
  parents: readonly { row: StoredRow; data: WriteData; step?: number | undefined }[],
): NestedTask[] {
  return parents.flatMap(({ row, data, step }) =>
    data.nestedWrites
      .filter((write) => !setsOwnKey(write))
      .map((write) => ({ write, parent: row, step })),
  );
}
