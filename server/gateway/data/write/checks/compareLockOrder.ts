import type { Model } from "../../../model/datamodel/Datamodel.ts";

const depths = new WeakMap<Model, number>();

/**
 * Compares models by the order in which a write locks their rows: a parent before its children, as
 * most nested writes go. Writes that keep to one order cannot deadlock.
 */
export function compareLockOrder(one: Model, other: Model): number {
  return depthOf(one) - depthOf(other) || (one.name < other.name ? -1 : 1);
}

/** How many models its foreign keys lead to, directly or not. */
function depthOf(model: Model): number {
  if (!depths.has(model)) {
    const reached = new Set([model]);
    for (const { relations } of reached)
      for (const { holdsForeignKey, target } of relations) if (holdsForeignKey) reached.add(target);
    depths.set(model, reached.size);
  }
  return depths.get(model)!;
}
