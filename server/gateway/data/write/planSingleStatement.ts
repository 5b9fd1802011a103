import type { Column, Model } from "../../model/datamodel/Datamodel.ts";
import { guard } from "../../model/guard/guard.ts";
import { type Access, guardFilter } from "../../model/guard/guardFilter.ts";
import type { Rights } from "../../model/policy/Rights.ts";
import { ALWAYS, and, exists, type Filter, or, Param, reaches } from "../../model/tree/Filter.ts";
import type { Unique } from "../../model/tree/parseUnique.ts";
import type { Item, RowReading } from "../../model/tree/Query.ts";
import type { Write } from "../../model/tree/Write.ts";
import type { ColumnTypes } from "../sql/ColumnTypes.ts";
import type { Dialect } from "../sql/Dialect.ts";
import { allowedTargetsOf, foreignKeysOf, requirementOf } from "./checks/ForeignKeyCheck.ts";
import { allTraversalsOf, mapTraversals } from "./checks/Traversal.ts";
import {
  conditionsForCreate,
  conditionsForDelete,
  conditionsForUpdate,
} from "./checks/WriteConditions.ts";
import { visibleTargets } from "./input/visibleTargets.ts";
import type { WriteData } from "./input/WriteData.ts";
import { emulatedTo } from "./tables/referentialActions.ts";
import { supplyUpdatedAt, supplyValues } from "./values/supplyValues.ts";
import { toColumnValues, type Values, valuesOf } from "./values/Values.ts";

/** A mutation of one row that answers with that row. */
export type SingleRowWrite = { model: Model; row: RowReading; access: Access } & (
  | { action: "create"; data: WriteData }
  | { action: "update"; data: WriteData; target: Unique }
  | { action: "delete"; target: Unique }
);

type Checks = Pick<Write, "where" | "check"> & { values: Values };

/**
 * Plans a simple write as one statement that includes its checks, and so needs no transaction. That
 * statement sees every other row as it was before, just as the check of a step does. Undefined if
 * the database cannot do that, or if one statement might give another result.
 */
export function planSingleStatement(
  write: SingleRowWrite,
  rights: Rights,
  { writes, columnTypes }: Dialect,
): Write | undefined {
  if (!writes.checksInOneStatement) return undefined;
  const { action, model, row, access } = write;
  if (model.key.length === 0) return undefined;
  if (action !== "delete" && (write.data.nestedWrites.length > 0 || model.storage.hasAftermath))
    return undefined;
  const read = guard(
    { model, where: ALWAYS, output: { kind: "one", items: row.items } },
    access,
    rights,
  );
  // The answer to a create or an update must show the table as it is afterwards.
  if (action !== "delete" && leadsTo(read, (other) => other === model || other.isView))
    return undefined;

  const checks =
    action === "create"
      ? planCreate(write, rights, columnTypes)
      : action === "update"
        ? planUpdate(write, rights, columnTypes)
        : planDelete(write, rights);
  if (!checks) return undefined;
  const { where, check, values } = checks;
  const { items } = read.output as { items: readonly Item[] };
  const set = toColumnValues(model, [{ row: new Map(), values }]);
  return { action, model, where, set, check, result: { where: read.where, items } };
}

function planCreate(
  { model, data }: SingleRowWrite & { action: "create" },
  rights: Rights,
  columnTypes: ColumnTypes,
): Checks | undefined {
  const rule = withRowLocks(conditionsForCreate(model, rights, data).all);
  const foreignKeys = foreignKeyFilterOf(model, "create", data, rights);
  if (!rule || !foreignKeys) return undefined;
  const values = valuesOf(data, columnTypes);
  supplyValues(model, data, values, { rights, columnTypes, now: new Date() });
  return { where: ALWAYS, check: and([foreignKeys, rule]), values };
}

function planUpdate(
  { model, data, target }: SingleRowWrite & { action: "update" },
  rights: Rights,
  columnTypes: ColumnTypes,
): Checks | undefined {
  const values = valuesOf(data, columnTypes);
  const isReferredTo = (column: Column): boolean =>
    model.key.includes(column) || model.referrers.some(({ far }) => far.includes(column));
  const isPlain = values.size > 0 && values.size === data.assignments.size;
  if (!isPlain || [...values.keys()].some(isReferredTo)) return undefined;

  const conditions = conditionsForUpdate(model, rights, data);
  const [before, after] = [conditions.before.all, conditions.after.all].map(withRowLocks);
  const where = targetOf(model, target, rights);
  const foreignKeys = foreignKeyFilterOf(model, "update", data, rights);
  if (!before || !after || !where || !foreignKeys) return undefined;
  // `EndCheck` would see the row itself, through its relations, with its new values.
  if (reaches(and([before, after]), (other) => other === model)) return undefined;
  supplyUpdatedAt(model, values, { rights, columnTypes, now: new Date() });
  return { where: and([where, before]), check: and([foreignKeys, after]), values };
}

function planDelete(
  { model, target }: SingleRowWrite & { action: "delete" },
  rights: Rights,
): Checks | undefined {
  if (model.storage.deleteMarks || emulatedTo(model).length > 0) return undefined;
  const { all } = conditionsForDelete(model, rights);
  const [rule, where] = [withRowLocks(all), targetOf(model, target, rights)];
  // Two deletes whose rules each depend on the other's row would deadlock.
  if (!rule || !where || reaches(all, (other) => other === model)) return undefined;
  return { where: and([where, rule]), check: ALWAYS, values: new Map() };
}

function targetOf(model: Model, target: Unique, rights: Rights): Filter | undefined {
  const targets = visibleTargets(model, target, rights);
  const onlyIf = guardFilter(target.onlyIf ?? ALWAYS, rights, targets);
  // A statement that waited for the row's lock would test related rows as they were before the
  // wait.
  if (reaches(onlyIf, () => true)) return undefined;
  return and([targets, onlyIf]);
}

/**
 * The filter that each foreign key which the write sets leads to a row that the viewer may refer
 * to. Undefined if such a key has no constraint in the database.
 */
function foreignKeyFilterOf(
  model: Model,
  action: "create" | "update",
  data: WriteData,
  rights: Rights,
): Filter | undefined {
  const filters: Filter[] = [];
  for (const relation of foreignKeysOf(model)) {
    const requirement = requirementOf(relation, action, { data }, rights);
    if (!requirement) continue;
    if (relation.isEmulated) return undefined;
    const nulls = relation.near.map((column): Filter => ({ kind: "null", column }));
    filters.push(or([...nulls, exists(relation, allowedTargetsOf(relation, requirement, rights))]));
  }
  return and(filters);
}

/**
 * The same rule, made to lock the rows that it depends on. Undefined if a subquery cannot lock them
 * all.
 */
function withRowLocks(rule: Filter): Filter | undefined {
  const canLock = allTraversalsOf(rule).every(
    ({ relation, isPositive }) =>
      isPositive && !relation.joinTable && relation.target.storage.isLockable,
  );
  const lock = (filter: Filter): Filter =>
    mapTraversals(filter, ({ relation, where }) => ({
      kind: "exists",
      relation,
      where: lock(where),
      isLocked: true,
    }));
  return canLock ? lock(rule) : undefined;
}

/** Whether any part of a tree follows a relation to such a model. */
function leadsTo(node: unknown, isSuch: (model: Model) => boolean): boolean {
  if (typeof node !== "object" || node === null || node instanceof Param) return false;
  if ("location" in node) return "target" in node && isSuch(node.target as Model);
  return Object.values(node).some((part) => leadsTo(part, isSuch));
}
