import type { Rights } from "../../../model/policy/Rights.ts";
import type { RowFinder } from "../tables/RowFinder.ts";
import type { WriteHistory } from "../tables/WriteHistory.ts";
import type { PendingRows } from "./PendingRows.ts";
import type { RuleChecker } from "./RuleChecker.ts";

/** The parts of a mutation's `Writer` that its checks use. */
export interface CheckContext {
  readonly rights: Rights;
  readonly history: WriteHistory;
  readonly finder: RowFinder;
  readonly ruleChecker: RuleChecker;
  readonly pendingRows: PendingRows;
}
