import type { Column, Model } from "../../model/datamodel/Datamodel.ts";
import type { Filter } from "../../model/tree/Filter.ts";
import { parseGroupFilter } from "../../model/tree/parseGroupFilter.ts";
import { parseLogic } from "../../model/tree/parseLogic.ts";
import { parseDirection, soleEntry } from "../../model/tree/parseOrderBy.ts";
import type { Output, Reading, Row } from "../../model/tree/Query.ts";
import {
  type GroupOrder,
  type PlaceOf,
  readAggregate,
  readGroups,
} from "../../model/tree/readGroups.ts";
import type { Total } from "../../model/tree/readTotals.ts";
import { oneOrMany } from "../../model/tree/values/checkValue.ts";
import { setOrDefer } from "../../model/tree/values/setOrDefer.ts";
import { at, entriesOf, someOf } from "../../model/tree/WhereContext.ts";
import { checkPageSize, checkSkip } from "./parsePaging.ts";
import type { Planning } from "./planRow.ts";
import type { Selection } from "./Selection.ts";

const FUNCTIONS = ["countValues", "countDistinct", "sum", "avg", "min", "max"] as const;

/** The name in GraphQL of a total of one column. */
export type TotalName = (typeof FUNCTIONS)[number];

export interface Totals extends Record<TotalName, Row> {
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
    bucket?: unknown;
    timeZone?: unknown;
    having?: unknown;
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
      return [{ by: subjectOf(model, fn!, name), ...parseDirection(direction, path) }];
    },
  );
  const take = checkPageSize("first", args.first ?? limits.maxPageSize, limits);

  const totals = selectedTotals(model, selection);
  const by = args.by.map((name) => columnOf(model, name));
  const { node, decode } = readGroups(model, {
    by,
    bucket: args.bucket,
    timeZone: args.timeZone,
    totals,
    orderBy,
    having: (placeOf) => planHaving(model, args.having ?? {}, placeOf),
    take,
    skip: checkSkip(args.skip),
  });
  return {
    node,
    decode: (result) =>
      decode(result).map(({ key, values }) => ({ ...assemble(totals, values), key })),
  };
}

function planHaving(model: Model, having: unknown, placeOf: PlaceOf): Filter | undefined {
  return parseLogic(having, { path: ["having"] }, (fn, input, context) => {
    if (fn === "count") return parseGroupFilter({ fn }, input, context, placeOf);
    const filters = entriesOf(input, context).map(([name, filter]) =>
      parseGroupFilter(subjectOf(model, fn, name), filter, at(context, name), placeOf),
    );
    return someOf(filters, context);
  });
}

/** What `key: { name: … }` or `sum: { name: … }` is about. */
function subjectOf(model: Model, fn: string, name: string): Column | Total {
  return fn === "key" ? columnOf(model, name) : totalOf(model, fn as TotalName, name);
}

function totalOf(model: Model, fn: TotalName, name: string): Total {
  return { fn: fn === "countValues" ? "count" : fn, column: columnOf(model, name) };
}

function selectedTotals(model: Model, selection: Selection | undefined): Total[] {
  const totals = (selection?.children() ?? []).flatMap((field): Total[] => {
    const fn = FUNCTIONS.find((name) => name === field.name);
    return fn ? field.children().map(({ name }) => totalOf(model, fn, name)) : [];
  });
  return [{ fn: "count" }, ...totals];
}

function assemble(totals: readonly Total[], values: readonly unknown[]): Totals {
  const empty = Object.fromEntries(FUNCTIONS.map((fn) => [fn, {}])) as Record<TotalName, Row>;
  const result: Totals = { count: values[0] as number, ...empty };
  totals.forEach(({ fn, column }, index) => {
    const row = result[fn === "count" ? "countValues" : fn];
    if (column) setOrDefer(row, column.name, () => values[index]);
  });
  return result;
}

function columnOf(model: Model, name: string): Column {
  return model.fields.get(name) as Column;
}
