import type { Column, Model } from "../../../model/datamodel/Datamodel.ts";
import type { Filter } from "../../../model/tree/Filter.ts";
import { Unsettled } from "../Sets.ts";
import { idOf } from "../StoredRow.ts";
import { allHopsOf, farColumnsOf } from "./hops.ts";
import type { Verdict } from "./Judge.ts";

/**
 * Each of a set's rows was judged by the tables as they were before any was written. That stands
 * for single steps if there is an order in which each row goes before the rows that it rests on.
 *
 * @param changed The columns that are set, unless the rows are deleted.
 */
export function requireOrder(
  model: Model,
  rule: Filter,
  verdicts: readonly Verdict[],
  changed?: ReadonlySet<Column>,
): void {
  const hops = allHopsOf(rule).filter(({ relation }) => relation.target === model);
  const isChanged = (column: Column): boolean => changed?.has(column) ?? true;
  if (!hops.some((hop) => farColumnsOf(hop).some(isChanged))) return;

  const restsOn = new Map(verdicts.map(({ row }) => [idOf(model, row), new Set<string>()]));
  if (restsOn.size <= 1) return;
  // A row that moves to another parent is among no row's witnesses there.
  if (changed && hops.some((hop) => !hop.isPositive && hop.relation.far.some(isChanged)))
    throw new Unsettled();

  const dependants = new Map<string, number>();
  for (const { row, witnesses } of verdicts) {
    const own = idOf(model, row);
    for (const id of witnesses.map((witness) => idOf(witness.model, witness.row))) {
      if (id === own || !restsOn.has(id) || restsOn.get(own)!.has(id)) continue;
      restsOn.get(own)!.add(id);
      dependants.set(id, (dependants.get(id) ?? 0) + 1);
    }
  }
  const order = [...restsOn.keys()].filter((id) => !dependants.has(id));
  for (const id of order) {
    for (const other of restsOn.get(id)!) {
      dependants.set(other, dependants.get(other)! - 1);
      if (dependants.get(other) === 0) order.push(other);
    }
  }
  if (order.length < restsOn.size) throw new Unsettled();
}
