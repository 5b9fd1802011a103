import type { ValueType } from "../datamodel/Datamodel.ts";
import type { Filter } from "./Filter.ts";
import { type Direction, type Operand, type Rows, type Slice, typeOf } from "./Query.ts";
import type { Bucket } from "./Bucket.ts";

/** The measures of all rows, or of one page of them. */
export interface Totals {
  kind: "totals";
  measures: readonly Measure[];
  page?: Pick<Rows, "orderBy" | "bounds" | "take" | "skip">;
}

/** Each group is its keys, then its measures. */
export interface Groups extends Slice {
  kind: "groups";
  by: readonly Operand[];
  /** For each of `by`: the span of time that stands for its value, if one does. */
  buckets: readonly (Bucket | undefined)[];
  measures: readonly Measure[];
  /** How many of the measures are returned. The rest are only compared or sorted by. */
  returned: number;
  /** Its columns are places in the group, by `nameOfPlace`. They are masked already. */
  having: Filter;
  /** Each `index` is a place in the group. */
  orderBy: readonly (Direction & { index: number })[];
}

export type Measure =
  | { fn: "count"; operand?: Operand }
  | { fn: "countDistinct" | "sum" | "avg" | "min" | "max"; operand: Operand };

/** The places after the point in an average that is a `Decimal`. */
export const AVERAGE_PLACES = 30;

/** A bucket's key is the instant at which it starts, in milliseconds. */
export const BUCKET_TYPE: ValueType = { scalar: "BigInt" };

/** The name of the column that holds one of a group's values. */
export function nameOfPlace(index: number): string {
  return `v${index}`;
}

export function typeOfMeasure(measure: Measure): ValueType {
  if (measure.fn === "count" || measure.fn === "countDistinct") return { scalar: "Int" };
  const type = typeOf(measure.operand);
  if (measure.fn === "min" || measure.fn === "max") return type;
  const isFloat = type.scalar === "Float" || (measure.fn === "avg" && type.scalar === "Int");
  return { scalar: isFloat ? "Float" : "Decimal" };
}

/** Replaces each value that totals or groups read of a row. */
export function mapOperands(
  output: Totals | Groups,
  map: (operand: Operand) => Operand,
): Totals | Groups {
  const measures = output.measures.map((measure) =>
    measure.operand ? { ...measure, operand: map(measure.operand) } : measure,
  );
  if (output.kind === "groups") return { ...output, by: output.by.map(map), measures };
  const page = output.page && {
    ...output.page,
    orderBy: output.page.orderBy.map((order) => ({ ...order, operand: map(order.operand) })),
  };
  return { ...output, measures, page };
}

/** Every value that totals or groups read of a row. */
export function operandsOf(output: Totals | Groups): Operand[] {
  const operands: Operand[] = [];
  mapOperands(output, (operand) => {
    operands.push(operand);
    return operand;
  });
  return operands;
}
