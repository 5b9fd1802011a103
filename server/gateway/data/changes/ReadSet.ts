import type { Model } from "../../model/datamodel/Datamodel.ts";
import type { Filter } from "../../model/tree/Filter.ts";
import type { Item, Output, Query } from "../../model/tree/Query.ts";
import { operandsOf } from "../../model/tree/Totals.ts";
import { filtersOf } from "../../model/tree/Walk.ts";

/**
 * The models that an operation has read, and so the models whose writes invalidate its response. It
 * is collected from guarded trees, so it includes those that only a rule, a filter or an ordering
 * mentions.
 */
export class ReadSet {
  readonly models = new Set<Model>();
  /** Set after reading a view or running plain SQL, either of which may read any table. */
  isUnbounded = false;

  add({ model, where, output }: Query): void {
    this.#addRows(model, where);
    this.#addOutput(output);
  }

  #addRows(model: Model, where: Filter): void {
    this.models.add(model);
    this.isUnbounded ||= model.isView;
    this.#addFilter(where);
  }

  #addFilter(filter: Filter): void {
    if ("filters" in filter) for (const inner of filter.filters) this.#addFilter(inner);
    else if ("filter" in filter) this.#addFilter(filter.filter);
    else if (filter.kind === "exists") this.#addRows(filter.relation.target, filter.where);
    else if (filter.kind === "walk")
      for (const inner of filtersOf(filter)) this.#addRows(filter.relation.target, inner);
  }

  #addOutput(output: Output): void {
    if (output.kind === "all") for (const inner of output.outputs) this.#addOutput(inner);
    if ("items" in output) for (const item of output.items) this.#addItem(item);
    if (output.kind === "rows") for (const { operand } of output.orderBy) this.#addItem(operand);
    if (output.kind === "rows") for (const operand of output.distinct ?? []) this.#addItem(operand);
    if ("measures" in output) for (const operand of operandsOf(output)) this.#addItem(operand);
  }

  #addItem(item: Item): void {
    if (item.kind === "test") return this.#addFilter(item.filter);
    if (item.mask) this.#addFilter(item.mask);
    if (item.kind === "relation") this.add(item.query);
    else if (item.kind === "relevance") for (const text of item.texts) this.#addItem(text);
    else if (item.kind !== "column") this.#addRows(item.relation.target, item.where);
    if (item.kind === "through") this.#addItem(item.operand);
  }
}
