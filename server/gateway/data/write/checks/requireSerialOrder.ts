import type { Column, Model } from "../../../model/datamodel/Datamodel.ts";
import type { Filter } from "../../../model/tree/Filter.ts";
import { OrderMattersError } from "../tables/SetRunner.ts";
import { idOf } from "../values/StoredRow.ts";
import type { CheckedRow } from "./RuleChecker.ts";
import { allTraversalsOf, farColumnsOf } from "./Traversal.ts";

/**
 * Each of a set's rows was judged by the tables as they were before any was written. That stands
 * for single steps if there is an order in which each row goes before the rows that it rests on.
 *
 * @param changed The columns that are set, unless the rows are deleted.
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
  // A row that moves to another parent is among no row's witnesses there.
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
  const order = [...dependsOn.keys()].filter((id) => !dependants.has(id));
  for (const id of order) {
    for (const other of dependsOn.get(id)!) {
      dependants.set(other, dependants.get(other)! - 1);
      if (dependants.get(other) === 0) order.push(other);
    }
  }
  if (order.length < dependsOn.size) throw new OrderMattersError();
}
