import { GatewayError } from "../../../errors/GatewayError.ts";
import { withPrismaCode } from "../../../errors/prismaCodes.ts";
import type { Column, Model, Relation } from "../../../model/datamodel/Datamodel.ts";
import { accessOf } from "../../../model/guard/accessOf.ts";
import { visibleRows } from "../../../model/guard/guardFilter.ts";
import { isReadable } from "../../../model/policy/Policies.ts";
import type { Rights } from "../../../model/policy/Rights.ts";
import { ALWAYS, and, type Filter, NEVER, or } from "../../../model/tree/Filter.ts";
import type { Cell } from "../../../model/tree/values/cells.ts";
import { groupBy } from "../../../model/tree/values/tuples.ts";
import { setsOwnKey, type WriteData } from "../input/WriteData.ts";
import type { RowFinder } from "../tables/RowFinder.ts";
import { OrderMattersError } from "../tables/SetRunner.ts";
import { canonicalKey, cellsOf, type StoredRow } from "../values/StoredRow.ts";
import { applied, type Values } from "../values/Values.ts";
import type { PendingRows } from "./PendingRows.ts";

/** A row that is being written. */
export interface ReferringRow {
  data: WriteData;
  values: Values;
  /** The relation from whose other end a foreign key is being set. */
  inherited?: { relation: Relation } | undefined;
  step?: number | undefined;
}

/**
 * What the target of a foreign key must be: one that the viewer may refer to, or any that exists.
 */
type TargetRequirement = "readable" | "present";

interface Reference {
  relation: Relation;
  requirement: TargetRequirement;
  cells: Cell[];
  step: number | undefined;
}

/**
 * Checks that each foreign key that a write sets leads to a row that the viewer may refer to. A key
 * that a nested write supplies is exempt, since its row was checked when it was found.
 */
export class ForeignKeyCheck {
  readonly #finder: RowFinder;
  readonly #pendingRows: PendingRows;
  readonly #rights: Rights;

  constructor(finder: RowFinder, pendingRows: PendingRows, rights: Rights) {
    this.#finder = finder;
    this.#pendingRows = pendingRows;
    this.#rights = rights;
  }

  /**
   * Checks the foreign keys that updates set.
   *
   * @param updates Each has its row as it is before the write.
   */
  async beforeUpdate(
    model: Model,
    updates: readonly (ReferringRow & { row: StoredRow })[],
  ): Promise<void> {
    const { policies } = this.#rights;
    const references: Reference[] = [];
    for (const relation of foreignKeysOf(model)) {
      const { near } = relation;
      // An unchanged key needs no check, as when a form sends it back. A hidden key always does, or
      // the answer would confirm a guess.
      const mayRepeat = near.every((column) => policies.field(column).read === true);
      for (const update of updates) {
        const requirement = requirementOf(relation, "update", update, this.#rights);
        if (!requirement) continue;
        const cells = cellsOf(applied(update), near);
        if (
          !mayRepeat ||
          canonicalKey(near, cells) !== canonicalKey(near, cellsOf(update.row, near))
        )
          references.push({ relation, requirement, cells, step: undefined });
      }
    }
    await this.#check(references);
  }

  /**
   * Checks the keys that can be checked before the insert, and returns a function that checks the
   * rest on the inserted rows. Those are the keys that the database completes, and those that refer
   * to an earlier row of the same statement.
   */
  async beforeInsert(
    model: Model,
    referrers: readonly ReferringRow[],
  ): Promise<(rows: readonly StoredRow[]) => Promise<void>> {
    const early: Reference[] = [];
    const late: (Reference & { index: number })[] = [];
    for (const relation of foreignKeysOf(model)) {
      const { near, far, target } = relation;
      const earlier = new Set<string>();
      // An unguarded row may refer to itself or to any row of its statement: no rule depends on
      // that.
      const sameStatement = this.#rights.isUnguarded && target === model ? referrers : [];
      const sameStatementKeys = new Set(
        sameStatement.map(({ values }) => canonicalKey(far, cellsOf(values, far))),
      );
      for (const [index, referrer] of referrers.entries()) {
        const { values, step } = referrer;
        const requirement = requirementOf(relation, "create", referrer, this.#rights);
        if (
          requirement &&
          !(
            sameStatementKeys.size > 0 &&
            sameStatementKeys.has(canonicalKey(far, cellsOf(values, near)))
          )
        ) {
          const reference = { relation, requirement, cells: cellsOf(values, near), step };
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
    const nonNull = references.filter(({ cells }) => !cells.includes(null));
    for (const group of groupBy(
      nonNull,
      ({ relation, requirement }) => `${requirement} ${relation.name}`,
    )) {
      const { relation, requirement } = group[0]!;
      const { target, far } = relation;
      const { ignorePending } = this.#pendingRows;
      const referable = allowedTargetsOf(relation, requirement, this.#rights);
      // A row of the same step may not be readable until the rest of that step is there.
      const inOpenSteps = this.#pendingRows.ofOpenSteps(target);
      const found = await this.#finder.lookUp(
        target,
        far,
        group.map(({ cells }) => cells),
        (hasKey) => and([hasKey, ignorePending(target, or([inOpenSteps, referable]))]),
        inOpenSteps === NEVER ? [] : [{ kind: "test", filter: ignorePending(target, referable) }],
      );
      const stepOf = this.#pendingRows.stepFinder();
      const rows = found.map((each, index) => {
        if (!each) throw danglingReference(relation);
        const [own, other] = [group[index]!.step, stepOf(target, each.row)];
        if (other !== undefined && other !== own && (other > own! || !each.results[0]))
          throw new OrderMattersError();
        return each.row;
      });
      // With no constraint in the database, the target could be deleted before this write commits.
      if (relation.isEmulated && (await this.#finder.lock(target, rows, "share")))
        await this.#check(group);
    }
  }
}

export function foreignKeysOf({ relations }: Model): Relation[] {
  return relations.filter(({ holdsForeignKey }) => holdsForeignKey);
}

/**
 * What a write requires of a foreign key's target. Undefined if it leaves the key alone, or takes
 * it from a nested write or the viewer.
 */
export function requirementOf(
  relation: Relation,
  action: "create" | "update",
  { data, inherited }: Pick<ReferringRow, "data" | "inherited">,
  { policies, isUnguarded }: Rights,
): TargetRequirement | undefined {
  const { near, target, isEmulated, isRequired } = relation;
  // An optional relation whose columns cannot be null is left empty by a key that leads to no row.
  if (isUnguarded && isEmulated && !isRequired && near.every((column) => column.isRequired))
    return undefined;
  const linked = data.nestedWrites.filter(setsOwnKey).map((write) => write.relation);
  const isLinked = linked.includes(relation) || inherited?.relation.opposite === relation;
  // A nested write has found its own row, but it may set a column that another foreign key shares.
  const isShared = (column: Column): boolean =>
    linked.some(({ near }) => near.includes(column)) || !!inherited?.relation.far.includes(column);
  const given = near.filter(
    (column) => data.assignments.has(column) || (!isLinked && isShared(column)),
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

/** The filter for the rows that a foreign key may lead to. */
export function allowedTargetsOf(
  relation: Relation,
  requirement: TargetRequirement,
  rights: Rights,
): Filter {
  if (requirement === "present") return ALWAYS;
  const { target, far } = relation;
  const { reach, refer } = rights.policies.field(relation);
  const visible = visibleRows(target, accessOf(target, far, rights.policies), rights);
  return or([and([visible, rights.where(reach)]), rights.where(refer)]);
}

/** The same error for a row that is absent and one that is hidden. */
function danglingReference({ near, target }: Relation): GatewayError {
  const fields = near.map(({ name }) => name);
  const message = `There is no ${target.name} with this ${fields.join(" and ")}.`;
  return withPrismaCode(new GatewayError("CONFLICT", message, { fields }), "P2003");
}
