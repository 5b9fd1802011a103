import { GatewayError } from "../../../errors/GatewayError.ts";
import type { Column, Model, Relation } from "../../../model/datamodel/Datamodel.ts";
import { accessOf } from "../../../model/guard/accessOf.ts";
import { visibleRows } from "../../../model/guard/guardFilter.ts";
import { isReadable } from "../../../model/policy/Policies.ts";
import type { Rights } from "../../../model/policy/Rights.ts";
import type { Cell } from "../../../model/tree/cells.ts";
import { ALWAYS, and, type Filter, NEVER, or } from "../../../model/tree/Filter.ts";
import { groupBy } from "../../../model/tree/tuples.ts";
import { type Change, setsOwnKey } from "../Change.ts";
import { Unsettled } from "../Sets.ts";
import { cellsOf, canonicalKey, type StoredRow } from "../StoredRow.ts";
import type { Rows } from "../tables/Rows.ts";
import { applied, type Values } from "../Values.ts";
import type { NewRows } from "./NewRows.ts";

/** A row that is being written. */
export interface Referrer {
  change: Change;
  values: Values;
  /** The relation from whose other end a foreign key is being set. */
  inherited?: { relation: Relation } | undefined;
  step?: number | undefined;
}

/** What is asked of the row that a foreign key leads to. */
type Demand = "readable" | "present";

interface Reference {
  relation: Relation;
  demand: Demand;
  cells: Cell[];
  step: number | undefined;
}

/** A foreign key that no link has found has to lead to a row that the viewer may name. */
export class ReferenceCheck {
  readonly #rows: Rows;
  readonly #newRows: NewRows;
  readonly #rights: Rights;

  constructor(rows: Rows, newRows: NewRows, rights: Rights) {
    this.#rows = rows;
    this.#newRows = newRows;
    this.#rights = rights;
  }

  /** @param updates Each with its row as it is before the write. */
  async beforeUpdate(
    model: Model,
    updates: readonly (Referrer & { row: StoredRow })[],
  ): Promise<void> {
    const { policies } = this.#rights;
    const references: Reference[] = [];
    for (const relation of foreignKeysOf(model)) {
      const { near } = relation;
      // A form may send a key back as it was. Were the key hidden, that would confirm a guess.
      const mayRepeat = near.every((column) => policies.field(column).read === true);
      for (const update of updates) {
        const demand = demandOf(relation, "update", update, this.#rights);
        if (!demand) continue;
        const cells = cellsOf(applied(update), near);
        if (
          !mayRepeat ||
          canonicalKey(near, cells) !== canonicalKey(near, cellsOf(update.row, near))
        )
          references.push({ relation, demand, cells, step: undefined });
      }
    }
    await this.#check(references);
  }

  /**
   * Returns the rest of the check, to be given the inserted rows. Only then is a key known that the
   * database completes, and only then is an earlier row of the same statement there.
   */
  async beforeInsert(
    model: Model,
    referrers: readonly Referrer[],
  ): Promise<(rows: readonly StoredRow[]) => Promise<void>> {
    const early: Reference[] = [];
    const late: (Reference & { index: number })[] = [];
    for (const relation of foreignKeysOf(model)) {
      const { near, far, target } = relation;
      const earlier = new Set<string>();
      // With no rule that could rest on it, a row may refer to itself or to any of its statement.
      const mates = this.#rights.isUnguarded && target === model ? referrers : [];
      const fellows = new Set(mates.map(({ values }) => canonicalKey(far, cellsOf(values, far))));
      for (const [index, referrer] of referrers.entries()) {
        const { values, step } = referrer;
        const demand = demandOf(relation, "create", referrer, this.#rights);
        if (
          demand &&
          !(fellows.size > 0 && fellows.has(canonicalKey(far, cellsOf(values, near))))
        ) {
          const reference = { relation, demand, cells: cellsOf(values, near), step };
          const isLate =
            near.some((column) => column.defaultFrom && !values.has(column)) ||
            (earlier.size > 0 && earlier.has(canonicalKey(far, reference.cells)));
          if (isLate) late.push({ ...reference, index });
          else early.push(reference);
        }
        if (target === model) earlier.add(canonicalKey(far, cellsOf(values, far)));
      }
    }
    await this.#check(early);
    return (rows) =>
      this.#check(
        late.map((each) => ({ ...each, cells: cellsOf(rows[each.index]!, each.relation.near) })),
      );
  }

  async #check(references: readonly Reference[]): Promise<void> {
    const whole = references.filter(({ cells }) => !cells.includes(null));
    for (const group of groupBy(whole, ({ relation, demand }) => `${demand} ${relation.name}`)) {
      const { relation, demand } = group[0]!;
      const { target, far } = relation;
      const { view } = this.#newRows;
      const nameable = targetsOf(relation, demand, this.#rights);
      // A row of the same step may not be readable until the rest of that step is there.
      const isOpen = this.#newRows.ofOpenSteps(target);
      const found = await this.#rows.lookUp(
        target,
        far,
        group.map(({ cells }) => cells),
        (isNamed) => and([isNamed, view(target, or([isOpen, nameable]))]),
        isOpen === NEVER ? [] : [{ kind: "test", filter: view(target, nameable) }],
      );
      const stepOf = this.#newRows.stepFinder();
      const rows = found.map((each, index) => {
        if (!each) throw danglingReference(relation);
        const [own, other] = [group[index]!.step, stepOf(target, each.row)];
        if (other !== undefined && other !== own && (other > own! || !each.results[0]))
          throw new Unsettled();
        return each.row;
      });
      // With no foreign key to hold the row, it could be deleted before this write commits.
      if (relation.emulated && (await this.#rows.lock(target, rows, "share")))
        await this.#check(group);
    }
  }
}

export function foreignKeysOf({ relations }: Model): Relation[] {
  return relations.filter(({ holdsForeignKey }) => holdsForeignKey);
}

/** Undefined if the write leaves this foreign key alone, or takes it from a link or the viewer. */
export function demandOf(
  relation: Relation,
  action: "create" | "update",
  { change, inherited }: Pick<Referrer, "change" | "inherited">,
  { policies, isUnguarded }: Rights,
): Demand | undefined {
  const { near, target, emulated, isRequired } = relation;
  // An optional relation whose columns cannot be null is absent by leading nowhere.
  if (isUnguarded && emulated && !isRequired && near.every((column) => column.isRequired))
    return undefined;
  const linked = change.links.filter(setsOwnKey).map((link) => link.relation);
  const isLinked = linked.includes(relation) || inherited?.relation.opposite === relation;
  // A link has found its own row, but it may set a column that another foreign key shares.
  const isShared = (column: Column): boolean =>
    linked.some(({ near }) => near.includes(column)) || !!inherited?.relation.far.includes(column);
  const given = near.filter(
    (column) => change.assignments.has(column) || (!isLinked && isShared(column)),
  );
  const isDefaulted = (column: Column): boolean =>
    !policies.field(column).fill && !!(column.defaultFrom ?? policies.field(column).defaultValue);
  const defaulted = action === "create" && !isLinked ? near.filter(isDefaulted) : [];
  if (given.length === 0 && defaulted.length === 0) return undefined;

  const isChosen = (column: Column): boolean => {
    const { fill, update, create, defaultValue } = policies.field(column);
    if (given.includes(column)) return !fill || update !== false;
    // To leave a column out is to choose its default, if it could have been given.
    return !defaultValue && (create !== false || policies.field(relation).create !== false);
  };
  // A model that the API never shows has no rule to hide its rows by.
  const hasRule = isReadable(policies.model(target)) || policies.field(relation).refer !== false;
  return hasRule && [...given, ...defaulted].some(isChosen) ? "readable" : "present";
}

export function targetsOf(relation: Relation, demand: Demand, rights: Rights): Filter {
  if (demand === "present") return ALWAYS;
  const { target, far } = relation;
  const { reach, refer } = rights.policies.field(relation);
  const visible = visibleRows(target, accessOf(target, far, rights.policies), rights);
  return or([and([visible, rights.where(reach)]), rights.where(refer)]);
}

/** The same error for a row that is absent and one that is hidden. */
function danglingReference({ near, target }: Relation): GatewayError {
  const fields = near.map(({ name }) => name);
  const message = `There is no ${target.name} with this ${fields.join(" and ")}.`;
  return new GatewayError("CONFLICT", message, { fields });
}
