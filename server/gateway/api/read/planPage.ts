import type { Model } from "../../model/datamodel/Datamodel.ts";
import {
  type Bound,
  type Output,
  type Reading,
  reversed,
  type Row,
} from "../../model/tree/Query.ts";
import type { Cell } from "../../model/tree/values/cells.ts";
import { unpack } from "../../model/tree/values/tuples.ts";
import type { Paging } from "./parsePaging.ts";
import { type Planning, planRow } from "./planRow.ts";
import type { Selection } from "./Selection.ts";

export interface Page {
  nodes: Row[];
  hasNextPage: boolean;
  hasPreviousPage: boolean;
  /** Null where the page has no row. */
  cursorAt: (index: number) => string | null;
}

/**
 * Plans the read of one page of rows.
 *
 * @param fields Those of `nodes`, `edges` and `pageInfo` that are selected.
 */
export function planPage(
  model: Model,
  paging: Paging,
  fields: readonly Selection[],
  planning: Planning,
): Reading<Output, Page> {
  const { size, skip, isBackward } = paging;
  const parts = fields.flatMap((field) => (field.name === "nodes" ? [field] : field.children()));
  const has = (...names: string[]): boolean => parts.some(({ name }) => names.includes(name));

  const [node, ...more] = parts.filter(({ name }) => name === "nodes" || name === "node");
  const row = planRow(model, node?.with(more).children() ?? [], planning);
  const items = [
    ...row.items,
    ...(has("cursor", "startCursor", "endCursor") ? paging.cursorItems : []),
  ];

  // A backward page is a forward page of the reversed order.
  const orderBy = isBackward ? paging.orderBy.map(reversed) : paging.orderBy;
  const bounds = isBackward ? paging.bounds.map(otherSide) : paging.bounds;
  const isBounded = (side: Bound["side"]): boolean => bounds.some((bound) => bound.side === side);
  const looksAhead = has(isBackward ? "hasPreviousPage" : "hasNextPage");

  return {
    node: { kind: "rows", items, orderBy, bounds, skip, take: looksAhead ? size + 1 : size },
    decode(result) {
      const tuples = result as Cell[];
      const rows = tuples.slice(0, size).map((tuple) => unpack(tuple, items.length));
      if (isBackward) rows.reverse();
      const hasMore = tuples.length > size;
      const hasPassed = skip > 0 || isBounded("after");
      return {
        nodes: rows.map(row.decode),
        hasNextPage: isBackward ? hasPassed : hasMore,
        hasPreviousPage: isBackward ? hasMore : hasPassed,
        cursorAt: (index) =>
          rows[index] ? paging.cursorOf(rows[index].slice(row.items.length), index) : null,
      };
    },
  };
}

function otherSide(bound: Bound): Bound {
  return { ...bound, side: bound.side === "after" ? "before" : "after" };
}
