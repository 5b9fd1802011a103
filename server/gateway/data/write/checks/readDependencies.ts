import type { Model } from "../../../model/datamodel/Datamodel.ts";
import type { Policies } from "../../../model/policy/Policies.ts";
import { ALWAYS, type Filter, reaches } from "../../../model/tree/Filter.ts";
import { type Item, type Output, valueOf } from "../../../model/tree/Query.ts";
import type { Cell } from "../../../model/tree/values/cells.ts";
import { unpack } from "../../../model/tree/values/tuples.ts";
import { identityOf, type StoredRow, toRow } from "../values/StoredRow.ts";
import { type Traversal, traversalsOf } from "./Traversal.ts";

/**
 * A row that the result of a rule depends on. While all its dependencies are locked, a rule that
 * holds goes on holding.
 */
export interface Dependency {
  model: Model;
  row: StoredRow;
  /** True if the row makes the rule hold, and false if it could come to break the rule. */
  isPositive: boolean;
  /** Whether it needs an exclusive lock. */
  isExclusive: boolean;
}

export interface DependencyReading {
  items: (Item & { kind: "relation" })[];
  /** Turns the results of `items` into dependencies. The row itself comes first. */
  decode: (row: StoredRow, results: readonly Cell[]) => Dependency[];
}

/**
 * The items that select a filter's dependencies, and their decoder. They read one matching row for
 * a positive traversal, and every related row for a negative one.
 */
export function readDependencies(
  model: Model,
  filter: Filter,
  policies: Policies,
  mayWrite: (model: Model) => boolean,
  isPositive = true,
): DependencyReading {
  const all = traversalsOf(filter, isPositive);
  // A child that does not exist yet cannot be locked, but its foreign key waits for an exclusive
  // lock on its parent. That lock also serializes writes to children that depend on one another.
  const needsParentLock = (traversal: Traversal): boolean =>
    isExposedToPhantoms(traversal) ||
    (!traversal.relation.holdsForeignKey && mayWrite(traversal.relation.target));
  const isExclusive = mayWrite(model) || all.some(needsParentLock);
  const traversals = all
    .filter((traversal) => traversal.isPositive || canComeToMatch(traversal, policies))
    .map((traversal) => readTraversal(traversal, policies, mayWrite));
  return {
    items: traversals.map(({ item }) => item),
    decode: (row, results) => [
      { model, row, isPositive, isExclusive },
      ...traversals.flatMap(({ decode }, index) => decode(results[index]!)),
    ],
  };
}

/** Whether a phantom, a row that is yet to be created or linked, could break the rule. */
export function isExposedToPhantoms({ relation, isPositive }: Traversal): boolean {
  return !isPositive && !relation.holdsForeignKey;
}

function readTraversal(
  { relation, where, isPositive }: Traversal,
  policies: Policies,
  mayWrite: (model: Model) => boolean,
): { item: Item & { kind: "relation" }; decode: (result: Cell) => Dependency[] } {
  const model = relation.target;
  const columns = identityOf(model);
  const inner = readDependencies(model, where, policies, mayWrite, isPositive);
  const items = [...columns.map(valueOf), ...inner.items];
  const output: Output = isPositive ? { kind: "one", items } : { kind: "rows", items, orderBy: [] };
  return {
    item: {
      kind: "relation",
      relation,
      query: { model, where: isPositive ? where : ALWAYS, output },
    },
    decode(result) {
      const tuples = isPositive ? (result === null ? [] : [result]) : (result as Cell[]);
      return tuples.flatMap((tuple) => {
        const cells = unpack(tuple, items.length);
        return inner.decode(toRow(columns, cells), cells.slice(columns.length));
      });
    },
  };
}

/**
 * Whether a related row that does not match a traversal's condition could be changed so that it
 * does.
 */
function canComeToMatch({ relation, where }: Traversal, policies: Policies): boolean {
  if (reaches(where, () => true)) return true;
  return policies.model(relation.target).update !== false && !onlyIdentifiesRows(where);
}

function onlyIdentifiesRows(filter: Filter): boolean {
  if ("filters" in filter) return filter.filters.every(onlyIdentifiesRows);
  if ("filter" in filter) return onlyIdentifiesRows(filter.filter);
  return filter.kind === "constant" || ("isAsStored" in filter && filter.isAsStored === true);
}
