import type { ObjectRef } from "@pothos/core";
import { prefetched } from "../../data/session/prefetched.ts";
import type { Column, Model, ScalarName } from "../../model/datamodel/Datamodel.ts";
import { isSortable } from "../../model/tree/parseOrderBy.ts";
import type { Row } from "../../model/tree/Query.ts";
import { hasMinAndMax, isNumeric } from "../../model/tree/readTotals.ts";
import type { Connection } from "../read/planConnection.ts";
import type { Totals } from "../read/planTotals.ts";
import { valueCheck } from "../read/valueCheck.ts";
import {
  byName,
  type Derivation,
  type Input,
  type Leaf,
  type Outputs,
  type Types,
} from "./Derivation.ts";
import { enumValueName } from "./names.ts";
import { sortOrder } from "./orderInputs.ts";

type ScalarChanges = Partial<Record<ScalarName, ScalarName>>;

const SUM_TYPES: ScalarChanges = { Int: "BigInt" };
const AVERAGE_TYPES: ScalarChanges = { Int: "Float", BigInt: "Decimal" };

export function aggregateType(d: Derivation, model: Model): ObjectRef<Types, Totals> {
  return d.object<Totals>(
    model,
    "AggregateResult",
    "Totals over every row that matches, whatever the page.",
    (t) => totalFields(d, model, t),
  );
}

/** Empty if the model shows no column to group by. */
export function groupByField(d: Derivation, model: Model, t: Outputs<Connection>): object {
  const columns = d.columns(model).filter(isSortable);
  if (columns.length === 0) return {};
  const fieldEnum = d.owned(model, "GroupByField", (name) =>
    d.builder.enumType(name, {
      values: Object.fromEntries(columns.map(({ name }) => [enumValueName(name), { value: name }])),
    }),
  );
  const group = d.object<Totals>(
    model,
    "GroupByResult",
    "Totals over the rows that share a key.",
    (t) => ({
      key: t.field({
        type: valuesType(
          d,
          model,
          "GroupByKey",
          "The values that were grouped by. The rest are null.",
          columns,
        ),
        resolve: ({ key }) => key!,
      }),
      ...totalFields(d, model, t),
    }),
  );
  return {
    groupBy: t.field({
      type: [group],
      description:
        "Groups every row that matches, whatever the page. Groups come in the order of their keys.",
      args: {
        by: t.arg({ type: [fieldEnum], required: true }),
        orderBy: t.arg({ type: [groupOrderInput(d, model, columns)] }),
        first: t.arg.int({
          description: `How many groups: ${d.limits.maxPageSize} by default, and at most.`,
        }),
        skip: t.arg.int(),
      },
      extensions: { trellisPaged: true },
      resolve: (connection, _args, _context, info) =>
        prefetched(connection, info.fieldNodes[0]!) as Totals[],
    }),
  };
}

function totalFields(d: Derivation, model: Model, t: Outputs<Totals>): object {
  const numbers = d.columns(model).filter(isNumeric);
  const ordered = d.columns(model).filter(hasMinAndMax);
  const total = (
    fn: "sum" | "avg" | "min" | "max",
    suffix: string,
    columns: Column[],
    types?: ScalarChanges,
  ): object => {
    if (columns.length === 0) return {};
    const type = valuesType(
      d,
      model,
      suffix,
      "Each is null if no row has a value for it.",
      columns,
      types,
    );
    return { [fn]: t.field({ type, resolve: (totals) => totals[fn] }) };
  };
  return {
    count: t.int({ resolve: ({ count }) => count }),
    ...total("sum", "SumResult", numbers, SUM_TYPES),
    ...total("avg", "AvgResult", numbers, AVERAGE_TYPES),
    ...total("min", "MinMaxResult", ordered),
    ...total("max", "MinMaxResult", ordered),
  };
}

/** @param types For the scalars whose total is of another type. */
function valuesType(
  d: Derivation,
  model: Model,
  suffix: string,
  description: string,
  columns: readonly Column[],
  types: ScalarChanges = {},
): ObjectRef<Types, Row> {
  return d.object<Row>(model, suffix, description, (t) =>
    byName(columns, (column) => {
      const scalar = types[column.scalar];
      const check = valueCheck(scalar ? { ...column, scalar } : column, d.scalarName(column), true);
      return t.field({
        type: (scalar as Leaf | undefined) ?? d.leaf(column),
        nullable: true,
        resolve: (row) => (Object.hasOwn(row, column.name) ? check(row[column.name]) : null),
      });
    }),
  );
}

function groupOrderInput(d: Derivation, model: Model, columns: readonly Column[]): Input {
  const oneOf = (suffix: string, choices: readonly Column[]): Input =>
    d.input(model, suffix, "One field to sort by.", (t) =>
      byName(choices, () => t.field({ type: sortOrder(d) })),
    );
  const numbers = columns.filter(isNumeric);
  return d.input(model, "GroupByOrder", "One thing to sort groups by.", (t) => ({
    key: t.field({ type: oneOf("GroupByKeyOrder", columns) }),
    count: t.field({ type: sortOrder(d) }),
    ...(numbers.length > 0 && { sum: t.field({ type: oneOf("GroupBySumOrder", numbers) }) }),
  }));
}
