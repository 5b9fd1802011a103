import type { ValueType } from "../datamodel/Datamodel.ts";
import { type Direction, type Operand, type Slice, typeOf } from "./Query.ts";

/** The measures of all rows. */
export interface Totals {
  kind: "totals";
  measures: readonly Measure[];
}

/** Each group is its `by` values, then its measures. */
export interface Groups extends Slice {
  kind: "groups";
  by: readonly Operand[];
  measures: readonly Measure[];
  /** Each `index` is a place in the group. */
  orderBy: readonly (Direction & { index: number })[];
}

export type Measure =
  { fn: "count"; operand?: Operand } | { fn: "sum" | "min" | "max"; operand: Operand };

export function typeOfMeasure(measure: Measure): ValueType {
  if (measure.fn === "count") return { scalar: "Int" };
  const type = typeOf(measure.operand);
  if (measure.fn !== "sum") return type;
  return { scalar: type.scalar === "Float" ? "Float" : "Decimal" };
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
  return { ...output, measures };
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
