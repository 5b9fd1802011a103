import type { Column, Model } from "../../model/datamodel/Datamodel.ts";
import { oneOrMany } from "../../model/tree/checkValue.ts";
import { parseDirection, soleEntry } from "../../model/tree/parseOrderBy.ts";
import type { Output, Reading, Row } from "../../model/tree/Query.ts";
import { type GroupOrder, readAggregate, readGroups } from "../../model/tree/readGroups.ts";
import type { Total } from "../../model/tree/readTotals.ts";
import { setOrDefer } from "../../model/tree/setOrDefer.ts";
import { checkPageSize, checkSkip } from "./parsePaging.ts";
import type { Planning } from "./planRow.ts";
import type { Selection } from "./Selection.ts";

export interface Totals extends Record<"sum" | "avg" | "min" | "max", Row> {
  count: number;
  /** Only a group has one. */
  key?: Row;
}

/** @param selection Undefined if only `totalCount` is wanted. */
export function planAggregate(
  model: Model,
  selection: Selection | undefined,
): Reading<Output, Totals> {
  const totals = selectedTotals(model, selection);
  const { node, decode } = readAggregate(totals);
  return { node, decode: (result) => assemble(totals, decode(result)) };
}

export function planGroups(
  model: Model,
  selection: Selection,
  { limits }: Planning,
): Reading<Output, Totals[]> {
  const args = selection.args as {
    by: string[];
    orderBy?: unknown;
    first?: number | null;
    skip?: number | null;
  };
  const orderBy = oneOrMany(args.orderBy ?? [], ["orderBy"]).flatMap(
    ([term, path]): GroupOrder[] => {
      const [fn, value] = soleEntry(term, path) ?? [];
      if (fn === "count") return [{ by: { fn }, ...parseDirection(value, path) }];
      const [name, direction] = (fn && soleEntry(value, [...path, fn])) || [];
      if (!name) return [];
      const column = columnOf(model, name);
      return [{ by: fn === "sum" ? { fn, column } : column, ...parseDirection(direction, path) }];
    },
  );
  const take = checkPageSize("first", args.first ?? limits.maxPageSize, limits);

  const totals = selectedTotals(model, selection);
  const by = args.by.map((name) => columnOf(model, name));
  const { node, decode } = readGroups(by, totals, orderBy, { take, skip: checkSkip(args.skip) });
  return {
    node,
    decode: (result) =>
      decode(result).map(({ key, values }) => ({ ...assemble(totals, values), key })),
  };
}

function selectedTotals(model: Model, selection: Selection | undefined): Total[] {
  const totals = (selection?.children() ?? []).flatMap((field): Total[] => {
    const fn = field.name;
    if (fn !== "sum" && fn !== "avg" && fn !== "min" && fn !== "max") return [];
    return field.children().map(({ name }) => ({ fn, column: columnOf(model, name) }));
  });
  return [{ fn: "count" }, ...totals];
}

function assemble(totals: readonly Total[], values: readonly unknown[]): Totals {
  const result: Totals = { count: values[0] as number, sum: {}, avg: {}, min: {}, max: {} };
  totals.forEach(({ fn, column }, index) => {
    if (fn !== "count") setOrDefer(result[fn], column.name, () => values[index]);
  });
  return result;
}

function columnOf(model: Model, name: string): Column {
  return model.fields.get(name) as Column;
}
