import { GatewayError } from "../../../errors/GatewayError.ts";
import type { Model } from "../../../model/datamodel/Datamodel.ts";
import type { Rights } from "../../../model/policy/Rights.ts";
import type { ColumnTypes } from "../../sql/ColumnTypes.ts";
import type { Transaction } from "../../store/Transaction.ts";
import type { HookedModels } from "../../store/WriteHooks.ts";
import type { CheckContext } from "../checks/CheckContext.ts";
import { EndCheck } from "../checks/EndCheck.ts";
import { ForeignKeyCheck } from "../checks/ForeignKeyCheck.ts";
import { PendingRows } from "../checks/PendingRows.ts";
import { RuleChecker } from "../checks/RuleChecker.ts";
import type { WriteConditions } from "../checks/WriteConditions.ts";
import { setsOwnKey, type WriteData } from "../input/WriteData.ts";
import { ChangeCapture } from "../tables/ChangeCapture.ts";
import { requireIdentity } from "../tables/requireIdentity.ts";
import { RowFinder } from "../tables/RowFinder.ts";
import { SetRunner } from "../tables/SetRunner.ts";
import { TableWriter } from "../tables/TableWriter.ts";
import { WriteHistory } from "../tables/WriteHistory.ts";
import { runNestedWrites } from "./runNestedWrites.ts";

/**
 * The state and the tools that the steps of one mutation share, inside its transaction.
 *
 * `creates`, `updates`, `deletes` and `runNestedWrites` call one another to take a mutation apart
 * into sets of one table's rows. So each row meets the rules of its own model, however it was
 * reached.
 */
export class Writer implements CheckContext {
  readonly rights: Rights;
  readonly columnTypes: ColumnTypes;
  readonly now = new Date();
  readonly history = new WriteHistory();
  readonly finder: RowFinder;
  readonly capture: ChangeCapture;
  readonly tables: TableWriter;
  readonly ruleChecker: RuleChecker;
  readonly endCheck: EndCheck;
  readonly pendingRows: PendingRows;
  readonly foreignKeyCheck: ForeignKeyCheck;
  readonly setRunner: SetRunner;
  readonly #hooked: HookedModels;
  #hasOtherSteps = false;

  /**
   * @param isRetry Whether an earlier attempt at this write lost a race with another transaction.
   */
  constructor(transaction: Transaction, rights: Rights, hooked: HookedModels, isRetry: boolean) {
    this.rights = rights;
    this.columnTypes = transaction.dialect.columnTypes;
    this.finder = new RowFinder(transaction);
    this.#hooked = hooked;
    this.capture = new ChangeCapture(this.finder, hooked);
    this.tables = new TableWriter(transaction, this.finder, this.history, this.capture);
    this.ruleChecker = new RuleChecker(this.finder, rights.policies, transaction, isRetry);
    this.endCheck = new EndCheck(this.ruleChecker, this.history);
    this.pendingRows = new PendingRows(this.ruleChecker, this.endCheck, (tasks) =>
      runNestedWrites(this, tasks),
    );
    this.foreignKeyCheck = new ForeignKeyCheck(this.finder, this.pendingRows, rights);
    this.setRunner = new SetRunner(transaction, {
      savepoint: () => this.#savepoint(),
      isIrreversible: () => this.history.isIrreversible,
    });
  }

  /** Checks every written row as it now stands. */
  async verify(): Promise<void> {
    await this.pendingRows.finish();
    await this.endCheck.run();
  }

  /**
   * Notes the start of a step. On a table that cannot roll back, it refuses a write that a rule, a
   * hook or a later step might have to undo.
   *
   * @param conditions What the row must meet once it is written, if anything.
   */
  beginStep(model: Model, conditions?: WriteConditions, data?: WriteData): void {
    requireIdentity(model);
    const engine = model.storage.engineWithoutRollback;
    const isFollowed = (): boolean =>
      data?.nestedWrites.some((write) => !setsOwnKey(write)) ?? false;
    const isChecked = conditions?.isEmpty === false || !!this.#hooked.get(model)?.onWrite;
    if (engine && (isChecked || this.#hasOtherSteps || isFollowed())) {
      throw new GatewayError(
        "FORBIDDEN",
        `This write might have to be undone, and the table of ${model.name} uses ${engine}, which cannot roll back. Convert it to InnoDB.`,
      );
    }
    this.#hasOtherSteps = true;
  }

  #savepoint(): () => void {
    const restorers = [
      this.history.savepoint(),
      this.capture.savepoint(),
      this.pendingRows.savepoint(),
      this.endCheck.savepoint(),
    ];
    return () => {
      for (const restore of restorers) restore();
      this.finder.forgetLocks();
    };
  }
}
