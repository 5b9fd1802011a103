import type { Column, Datamodel, Model, Relation } from "../../model/datamodel/Datamodel.ts";
import type { Cell } from "../../model/tree/values/cells.ts";
import { type Commit, MAX_ROWS, type WrittenRow, writtenRow } from "./Commit.ts";

/** Records the writes of one transaction, to be published on the change feed if it commits. */
export class ChangeRecorder implements Commit {
  readonly models = new Set<Model>();
  readonly rows: WrittenRow[] = [];
  readonly incomplete = new Set<Model>();
  readonly #datamodel: Datamodel;
  readonly #followed: ReadonlySet<Model>;

  constructor(datamodel: Datamodel, followed: ReadonlySet<Model>) {
    this.#datamodel = datamodel;
    this.#followed = followed;
  }

  /** Whether a feature needs to know which of the model's rows were written. */
  follows(model: Model): boolean {
    return this.#followed.has(model);
  }

  created(model: Model, key: Cell[]): void {
    this.#note(model, [key], null);
  }

  updated(model: Model, keys: readonly Cell[][], set: readonly Column[]): void {
    const columns = model.columns.filter((column) => column.isUpdatedAt || set.includes(column));
    const names = columns.map(({ name }) => name);
    this.#note(model, keys, names);
    if (model.uniqueKeys.some((unique) => unique.columns.some((column) => set.includes(column))))
      this.#cascade(model, ({ far }) => far.some((column) => set.includes(column)));
  }

  deleted(model: Model): void {
    this.models.add(model);
    this.#cascade(model, ({ restrictsDelete }) => !restrictsDelete);
  }

  linked({ model, target }: Relation): void {
    this.models.add(model).add(target);
  }

  /** Marks every model as changed, since plain SQL may have written anything. */
  ranSql(): void {
    for (const model of this.#datamodel.models.values()) this.models.add(model);
  }

  #note(model: Model, keys: readonly Cell[][], columns: WrittenRow["columns"]): void {
    this.models.add(model);
    if (!this.follows(model)) return;
    if (this.rows.length + keys.length > MAX_ROWS) this.incomplete.add(model);
    else for (const key of keys) this.rows.push(writtenRow(model, key, columns));
  }

  /**
   * Marks as changed every model that an `onDelete` or `onUpdate` cascade could reach. The database
   * does not report what its cascades wrote.
   */
  #cascade(model: Model, isAffected: (foreignKey: Relation) => boolean): void {
    const first = model.referrers.filter(isAffected);
    const reached = new Set(first.map((foreignKey) => foreignKey.model));
    for (const next of reached) {
      this.models.add(next);
      for (const foreignKey of next.referrers) reached.add(foreignKey.model);
    }
  }
}
