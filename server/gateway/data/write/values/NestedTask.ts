import { type NestedWriteOf, setsOwnKey, type Verb, type WriteData } from "../input/WriteData.ts";
import type { StoredRow } from "./StoredRow.ts";

/** A nested write that is ready to run, with the stored row that it is nested under. */
export interface NestedTask<V extends Verb = Verb> {
  write: NestedWriteOf<V>;
  parent: StoredRow;
  /** The parent's step, while the parent is being created. */
  step?: number | undefined;
}

/** The nested writes that run after their parents are written. `valuesWithKeys` runs the others. */
export function nestedTasksOf(
  parents: readonly { row: StoredRow; data: WriteData; step?: number | undefined }[],
): NestedTask[] {
  return parents.flatMap(({ row, data, step }) =>
    data.nestedWrites
      .filter((write) => !setsOwnKey(write))
      .map((write) => ({ write, parent: row, step })),
  );
}
