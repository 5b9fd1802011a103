import type { Model } from "../../../model/datamodel/Datamodel.ts";
import type { Policies } from "../../../model/policy/Policies.ts";
import type { Cell } from "../../../model/tree/cells.ts";
import { ALWAYS, type Filter, reaches } from "../../../model/tree/Filter.ts";
import { type Item, type Output, valueOf } from "../../../model/tree/Query.ts";
import { unpack } from "../../../model/tree/tuples.ts";
import { identityOf, type StoredRow, toRow } from "../values/StoredRow.ts";
import { type Traversal, traversalsOf } from "./Traversal.ts";

/** A row that a verdict rests on. While all its witnesses are locked, a rule that holds goes on holding. */
export interface Dependency {
  model: Model;
  row: StoredRow;
  /** Whether it is there because it speaks for the rule, and not because it could come to speak against it. */
  isPositive: boolean;
  /** Whether its lock cannot be shared. */
  isExclusive: boolean;
}

export interface DependencyReading {
  items: (Item & { kind: "relation" })[];
  /** Given the results of `items`. The row itself comes first. */
  decode: (row: StoredRow, results: readonly Cell[]) => Dependency[];
}

/** Reads one row for a hop that wants some, and every row for a hop that wants none. */
export function readDependencies(
  model: Model,
  filter: Filter,
  policies: Policies,
  mayWrite: (model: Model) => boolean,
  isPositive = true,
): DependencyReading {
  const all = traversalsOf(filter, isPositive);
  // A child that is yet to come cannot be locked, but its foreign key waits for its parent's lock.
  // And children that rest on one another are written in turn, by way of that lock.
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

/** Whether a row that is yet to be created or linked could speak against the rule. */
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

/** Whether a related row that does not pass a hop's condition could be made to. */
function canComeToMatch({ relation, where }: Traversal, policies: Policies): boolean {
  if (reaches(where, () => true)) return true;
  return policies.model(relation.target).update !== false && !onlyIdentifiesRows(where);
}

function onlyIdentifiesRows(filter: Filter): boolean {
  if ("filters" in filter) return filter.filters.every(onlyIdentifiesRows);
  if ("filter" in filter) return onlyIdentifiesRows(filter.filter);
  return filter.kind === "constant" || ("isAsStored" in filter && filter.isAsStored === true);
}
