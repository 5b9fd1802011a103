import { type InputPath, invalidInput } from "../../errors/invalidInput.ts";
import type { Column, Model, ValueType } from "../datamodel/Datamodel.ts";
import { type Bucket, parseBucket, parseTimeZone } from "./Bucket.ts";
import { ALWAYS, type Filter } from "./Filter.ts";
import {
  type Direction,
  type Output,
  type Reading,
  type Row,
  type Slice,
  valueOf,
} from "./Query.ts";
import { readTotals, type Total } from "./readTotals.ts";
import { BUCKET_TYPE, nameOfPlace, type Totals, typeOfMeasure } from "./Totals.ts";
import type { Cell } from "./values/cells.ts";
import { checkObject } from "./values/checkValue.ts";
import { fromCell } from "./values/fromCell.ts";
import { setOrDefer } from "./values/setOrDefer.ts";
import { unpack } from "./values/tuples.ts";

export interface GroupOrder extends Direction {
  by: Column | Total;
}

export interface GroupsWanted extends Slice {
  by: readonly Column[];
  /** As given: the unit of time for some of `by`, by their names. */
  bucket: unknown;
  /** As given. */
  timeZone: unknown;
  totals: readonly Total[];
  orderBy: readonly GroupOrder[];
  having: (placeOf: PlaceOf) => Filter | undefined;
}

/** A key or a total of a group, as a column that a filter can test. */
export type PlaceOf = (
  subject: Column | Total,
  path: InputPath,
) => { column: Column; isBucket: boolean };

export interface Group {
  key: Row;
  /** One for each total. */
  values: unknown[];
}

/** The totals of all rows, or of a page of them, as one group. */
export function readAggregate(
  totals: readonly Total[],
  page?: Totals["page"],
): Reading<Output, unknown[]> {
  // Without an aggregate function, the statement would return a row for each row.
  const { measures, decode } = readTotals(totals.length > 0 ? totals : [{ fn: "count" }]);
  return {
    node: { kind: "totals", measures, page },
    decode: (tuple) => decode(unpack(tuple, measures.length)),
  };
}

/**
 * Reads groups with their totals. The grouping columns break ties in the order, so that pages
 * neither overlap nor miss a group.
 */
export function readGroups(model: Model, wanted: GroupsWanted): Reading<Output, Group[]> {
  const by = [...new Set(wanted.by)];
  if (by.length === 0) throw invalidInput(["by"], "Name at least one field to group by.");
  const buckets = parseBuckets(by, wanted);
  const { measures, decode, indexOf } = readTotals(wanted.totals);
  const returned = measures.length;

  const indexIn = (subject: Column | Total, path: InputPath): number => {
    if ("fn" in subject) return by.length + indexOf(subject);
    if (!by.includes(subject)) throw invalidInput(path, `The groups are not by ${subject.name}.`);
    return by.indexOf(subject);
  };
  const orderBy = [...wanted.orderBy, ...by.map((key) => ({ by: key, descending: false }))].map(
    ({ by: subject, ...direction }) => ({ index: indexIn(subject, ["orderBy"]), ...direction }),
  );
  const having = wanted.having((subject, path) => {
    const index = indexIn(subject, path);
    const isBucket = buckets[index] !== undefined;
    const type = isBucket
      ? BUCKET_TYPE
      : (by[index] ?? typeOfMeasure(measures[index - by.length]!));
    return { column: columnAt(model, index, type), isBucket };
  });

  return {
    node: {
      kind: "groups",
      by: by.map(valueOf),
      buckets,
      measures,
      returned,
      having: having ?? ALWAYS,
      orderBy,
      take: wanted.take,
      skip: wanted.skip,
    },
    decode: (tuples) =>
      (tuples as Cell[]).map((tuple) => {
        const cells = unpack(tuple, by.length + returned);
        const key: Row = {};
        by.forEach((column, index) => {
          const cell = cells[index]!;
          if (buckets[index] && cell !== null) key[column.name] = new Date(Number(cell));
          else setOrDefer(key, column.name, () => fromCell(column, cell));
        });
        return { key, values: decode(cells.slice(by.length)) };
      }),
  };
}

function parseBuckets(by: readonly Column[], wanted: GroupsWanted): (Bucket | undefined)[] {
  const timeZone = parseTimeZone(wanted.timeZone, ["timeZone"]);
  const buckets = by.map((): Bucket | undefined => undefined);
  for (const [name, unit] of Object.entries(checkObject(wanted.bucket ?? {}, ["bucket"]))) {
    if (unit == null) continue;
    const index = by.findIndex((column) => column.name === name);
    if (index === -1) throw invalidInput(["bucket", name], `The groups are not by ${name}.`);
    buckets[index] = parseBucket(by[index]!, unit, timeZone, ["bucket", name]);
  }
  return buckets;
}

function columnAt(model: Model, index: number, type: ValueType): Column {
  const name = nameOfPlace(index);
  return {
    prismaType: type.scalar,
    ...type,
    kind: "column",
    model,
    name,
    dbName: name,
    description: undefined,
    deprecationReason: undefined,
    location: model.location,
    isRequired: false,
    isUpdatedAt: false,
    defaultFrom: null,
    // The type may be that of a computed field, whose value the group holds already.
    expression: undefined,
  };
}
