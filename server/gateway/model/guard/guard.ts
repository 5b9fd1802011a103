import type { Field } from "../datamodel/Datamodel.ts";
import type { Rights } from "../policy/Rights.ts";
import { ALWAYS, and, type Filter } from "../tree/Filter.ts";
import type { Item, Operand, Output, Query } from "../tree/Query.ts";
import { mapOperands } from "../tree/Totals.ts";
import { leadingWalk } from "../tree/Walk.ts";
import {
  type Access,
  guardFilter,
  reachableRows,
  visibleRows,
  withinReach,
} from "./guardFilter.ts";
import { withinWalk } from "./guardWalk.ts";
import { shieldOperand } from "./shield.ts";

/**
 * Narrows a tree to what a viewer may read. It is pure, and keeps every item in its place, so
 * one decoder serves the results of both trees.
 */
export function guard(query: Query, access: Access, rights: Rights): Query {
  // A guarded walk reaches only visible rows, among them those that `readThrough` shows.
  const walk = leadingWalk(query.where)?.walk;
  const visible = walk ? withinWalk(walk, rights) : visibleRows(query.model, access, rights);
  // The key of a granted row came from the server, so it works even where the key is hidden.
  const where = access === "granted" ? query.where : guardFilter(query.where, rights, visible);
  return {
    model: query.model,
    where: and([walk ? ALWAYS : visible, where]),
    output: guardOutput(query.output, visible, rights),
  };
}

function guardOutput(output: Output, visible: Filter, rights: Rights): Output {
  const operand = (inner: Operand): Operand => shieldOperand(guardOperand(inner, rights), visible);
  const item = (inner: Item): Item => guardItem(inner, rights);

  switch (output.kind) {
    case "all":
      return {
        ...output,
        outputs: output.outputs.map((inner) => guardOutput(inner, visible, rights)),
      };
    case "one":
      return { ...output, items: output.items.map(item) };
    case "rows": {
      const orderBy = output.orderBy.map((order) => ({
        ...order,
        operand: operand(order.operand),
      }));
      const distinct = output.distinct?.map(operand);
      return { ...output, items: output.items.map(item), orderBy, distinct };
    }
    case "totals":
    case "groups":
      return mapOperands(output, operand);
  }
}

function guardItem(item: Item, rights: Rights): Item {
  if (item.kind === "test") return { ...item, filter: guardFilter(item.filter, rights) };
  if (item.kind !== "relation") return guardOperand(item, rights);
  const walk = leadingWalk(item.query.where)?.walk;
  const visible =
    walk && !walk.start ? withinWalk(walk, rights) : withinReach(item.relation, rights);
  const query: Query = {
    model: item.query.model,
    where: reachableRows(item.relation, item.query.where, rights),
    output: guardOutput(item.query.output, visible, rights),
  };
  return { ...item, query, mask: maskOf(item.relation, rights) };
}

function guardOperand(operand: Operand, rights: Rights): Operand {
  if (operand.kind === "column") {
    if (operand.isInternal) return operand;
    const mask = maskOf(operand.column, rights);
    return mask ? { ...operand, mask } : operand;
  }
  if (operand.kind === "relevance")
    return { ...operand, texts: operand.texts.map((text) => guardOperand(text, rights)) };
  const where = reachableRows(operand.relation, operand.where, rights);
  const mask = maskOf(operand.relation, rights);
  if (operand.kind === "count") return { ...operand, where, mask };
  return { ...operand, where, mask, operand: guardOperand(operand.operand, rights) };
}

function maskOf(field: Field, rights: Rights): Filter | undefined {
  const isShown = rights.where(rights.policies.field(field).read);
  return isShown === ALWAYS ? undefined : isShown;
}
