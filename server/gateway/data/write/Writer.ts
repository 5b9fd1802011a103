import { GatewayError } from "../../errors/GatewayError.ts";
import type { Model } from "../../model/datamodel/Datamodel.ts";
import type { Rights } from "../../model/policy/Rights.ts";
import type { ColumnTypes } from "../sql/ColumnTypes.ts";
import type { Transaction } from "../store/Transaction.ts";
import { type Change, setsOwnKey } from "./Change.ts";
import { EndCheck } from "./checks/EndCheck.ts";
import { Judge } from "./checks/Judge.ts";
import { NewRows } from "./checks/NewRows.ts";
import type { Permit } from "./checks/Permit.ts";
import { ReferenceCheck } from "./checks/ReferenceCheck.ts";
import { followLinks } from "./links/followLinks.ts";
import { Sets } from "./Sets.ts";
import { identityOf } from "./StoredRow.ts";
import { Log } from "./tables/Log.ts";
import { Rows } from "./tables/Rows.ts";
import { Tables } from "./tables/Tables.ts";

/**
 * What the parts of one mutation share, inside its transaction. `creates`, `updates`, `deletes`
 * and `links` take a nested write apart into sets of one table's rows, so each row meets the rules
 * of its own model whichever way it was reached.
 */
export class Writer {
  readonly rights: Rights;
  readonly columnTypes: ColumnTypes;
  readonly now = new Date();
  readonly log = new Log();
  readonly rows: Rows;
  readonly tables: Tables;
  readonly judge: Judge;
  readonly endCheck: EndCheck;
  readonly newRows: NewRows;
  readonly references: ReferenceCheck;
  readonly sets: Sets;
  #hasOtherSteps = false;

  /** @param hasLostRace Whether this write is being run again. */
  constructor(transaction: Transaction, rights: Rights, hasLostRace: boolean) {
    this.rights = rights;
    this.columnTypes = transaction.dialect.columnTypes;
    this.rows = new Rows(transaction);
    this.tables = new Tables(transaction, this.rows, this.log);
    this.judge = new Judge(this.rows, rights.policies, transaction.dialect.writes, hasLostRace);
    this.endCheck = new EndCheck(this.judge, this.log);
    this.newRows = new NewRows(this.judge, this.endCheck, (visits) => followLinks(this, visits));
    this.references = new ReferenceCheck(this.rows, this.newRows, rights);
    this.sets = new Sets(transaction, {
      mark: () => this.#mark(),
      isIrreversible: () => this.log.isIrreversible,
    });
  }

  /** Checks every written row as it now stands. */
  async verify(): Promise<void> {
    await this.newRows.finish();
    await this.endCheck.run();
  }

  /**
   * Refuses a write that a rule or a later step might have to undo, on a table that cannot.
   *
   * @param permit What the row must meet once it is written, if anything.
   */
  beginStep(model: Model, permit?: Permit, change?: Change): void {
    requireIdentity(model);
    const engine = model.storage.engineWithoutRollback;
    const isFollowed = (): boolean => change?.links.some((link) => !setsOwnKey(link)) ?? false;
    if (engine && (permit?.isFree === false || this.#hasOtherSteps || isFollowed())) {
      throw new GatewayError(
        "FORBIDDEN",
        `This write might have to be undone, and the table of ${model.name} uses ${engine}, which cannot roll back. Convert it to InnoDB.`,
      );
    }
    this.#hasOtherSteps = true;
  }

  #mark(): () => void {
    const restorers = [this.log.mark(), this.newRows.mark(), this.endCheck.mark()];
    return () => {
      for (const restore of restorers) restore();
      this.rows.forgetLocks();
    };
  }
}

/** With nothing to find a row again by, a write or a check would reach every row. */
function requireIdentity(model: Model): void {
  if (identityOf(model).length > 0) return;
  throw new GatewayError(
    "FORBIDDEN",
    `${model.name} has no key that holds for all its rows, so this write cannot tell them apart. Give it an @id.`,
  );
}
