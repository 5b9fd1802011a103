import type { Column, Model } from "../datamodel/Datamodel.ts";
import type { Filter, Param } from "./Filter.ts";
import type { Item } from "./Query.ts";

/** An update of one row, with its checks and its result, that runs as one statement. */
export interface Update {
  model: Model;
  /** On the row before. */
  where: Filter;
  set: readonly { column: Column; value: Param | null }[];
  /** On the row after. The statement fails unless it holds. */
  check: Filter;
  result: { where: Filter; items: readonly Item[] };
}
