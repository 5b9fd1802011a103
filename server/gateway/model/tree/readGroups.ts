import { invalidInput } from "../../errors/invalidInput.ts";
import type { Column } from "../datamodel/Datamodel.ts";
import type { Cell } from "./cells.ts";
import { fromCell } from "./fromCell.ts";
import {
  type Direction,
  type Output,
  type Reading,
  type Row,
  type Slice,
  valueOf,
} from "./Query.ts";
import { readTotals, type Total } from "./readTotals.ts";
import { setOrDefer } from "./setOrDefer.ts";
import { unpack } from "./tuples.ts";

export interface GroupOrder extends Direction {
  by: Column | Total;
}

export interface Group {
  key: Row;
  /** One for each total. */
  values: unknown[];
}

/** The totals of all rows, as one group. */
export function readAggregate(totals: readonly Total[]): Reading<Output, unknown[]> {
  // Without an aggregate function, the statement would return a row for each row.
  const { measures, decode } = readTotals(totals.length > 0 ? totals : [{ fn: "count" }]);
  return {
    node: { kind: "totals", measures },
    decode: (tuple) => decode(unpack(tuple, measures.length)),
  };
}

/**
 * Reads groups with their totals. The grouping columns break ties in the order, so that pages
 * neither overlap nor miss a group.
 */
export function readGroups(
  columns: readonly Column[],
  totals: readonly Total[],
  orders: readonly GroupOrder[],
  slice: Slice,
): Reading<Output, Group[]> {
  const by = [...new Set(columns)];
  if (by.length === 0) throw invalidInput(["by"], "Name at least one field to group by.");
  const { measures, decode, indexOf } = readTotals(totals);

  const placeOf = (subject: Column | Total): number => {
    if ("fn" in subject) return by.length + indexOf(subject);
    if (!by.includes(subject))
      throw invalidInput(["orderBy"], `The groups are not by ${subject.name}.`);
    return by.indexOf(subject);
  };
  const orderBy = [...orders, ...by.map((column) => ({ by: column, descending: false }))].map(
    ({ by: subject, ...direction }) => ({ index: placeOf(subject), ...direction }),
  );

  return {
    node: { kind: "groups", by: by.map(valueOf), measures, orderBy, ...slice },
    decode: (tuples) =>
      (tuples as Cell[]).map((tuple) => {
        const cells = unpack(tuple, by.length + measures.length);
        const key: Row = {};
        by.forEach((column, index) =>
          setOrDefer(key, column.name, () => fromCell(column, cells[index]!)),
        );
        return { key, values: decode(cells.slice(by.length)) };
      }),
  };
}
