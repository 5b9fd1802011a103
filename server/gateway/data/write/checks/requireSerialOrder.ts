import type { Column, Model } from "../../../model/datamodel/Datamodel.ts";
import type { Filter } from "../../../model/tree/Filter.ts";
import { OrderMattersError } from "../tables/SetRunner.ts";
import { idOf } from "../values/StoredRow.ts";
import type { CheckedRow } from "./RuleChecker.ts";
import { allTraversalsOf, farColumnsOf } from "./Traversal.ts";

/**
 * Throws `OrderMattersError` unless a set's rows could have been written one by one. Each was
 * checked against the tables as they were before any was written. That is valid if there is an
 * order in which each row is written before the rows that it depends on.
 *
 * @param changed The columns that an update sets. Undefined for a delete.
 */
export function requireSerialOrder(
  model: Model,
  rule: Filter,
  checked: readonly CheckedRow[],
  changed?: ReadonlySet<Column>,
): void {
  const traversals = allTraversalsOf(rule).filter(({ relation }) => relation.target === model);
  const isChanged = (column: Column): boolean => changed?.has(column) ?? true;
  if (!traversals.some((traversal) => farColumnsOf(traversal).some(isChanged))) return;

  const dependsOn = new Map(checked.map(({ row }) => [idOf(model, row), new Set<string>()]));
  if (dependsOn.size <= 1) return;
  // A row that moves to another parent is not among the dependencies that were read there.
  if (
    changed &&
    traversals.some((traversal) => !traversal.isPositive && traversal.relation.far.some(isChanged))
  )
    throw new OrderMattersError();

  const dependants = new Map<string, number>();
  for (const { row, dependencies } of checked) {
    const own = idOf(model, row);
    for (const id of dependencies.map((dependency) => idOf(dependency.model, dependency.row))) {
      if (id === own || !dependsOn.has(id) || dependsOn.get(own)!.has(id)) continue;
      dependsOn.get(own)!.add(id);
      dependants.set(id, (dependants.get(id) ?? 0) + 1);
    }
  }
  // A topological sort, which leaves out the rows of any cycle.
  const order = [...dependsOn.keys()].filter((id) => !dependants.has(id));
  for (const id of order) {
    for (const other of dependsOn.get(id)!) {
      dependants.set(other, dependants.get(other)! - 1);
      if (dependants.get(other) === 0) order.push(other);
    }
  }
  if (order.length < dependsOn.size) throw new OrderMattersError();
}
