import type { Model } from "../datamodel/Datamodel.ts";
import type { Filter } from "./Filter.ts";
import type { ColumnValue, Item } from "./Query.ts";

/** A write of one row, with its checks and its result, that runs as one statement. */
export interface Write {
  action: "create" | "update" | "delete";
  model: Model;
  /** Tested on the row before the write. The statement fails unless exactly one row passes. */
  where: Filter;
  set: readonly ColumnValue[];
  /** Tested on the row after the write. The statement fails unless it holds. */
  check: Filter;
  result: { where: Filter; items: readonly Item[] };
}
