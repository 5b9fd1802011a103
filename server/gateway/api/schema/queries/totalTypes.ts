import type { InputFieldMap, ObjectRef } from "@pothos/core";
import { prefetched } from "../../../data/session/prefetched.ts";
import type { Column, Model, ScalarName } from "../../../model/datamodel/Datamodel.ts";
import { hasBuckets, TIME_UNITS } from "../../../model/tree/Bucket.ts";
import { isSortable } from "../../../model/tree/parseOrderBy.ts";
import type { Row } from "../../../model/tree/Query.ts";
import { hasMinAndMax, isNumeric } from "../../../model/tree/readTotals.ts";
import type { Connection } from "../../read/planConnection.ts";
import type { TotalName, Totals } from "../../read/planTotals.ts";
import { valueCheck } from "../../read/valueCheck.ts";
import {
  byName,
  type Derivation,
  type Input,
  type Inputs,
  type Leaf,
  type Outputs,
  type Types,
} from "../derivation/Derivation.ts";
import { freeSuffix, inputWithFreeName } from "../derivation/inputWithFreeName.ts";
import { enumValueName } from "../derivation/names.ts";
import { columnFilter, scalarFilter } from "./filterInputs.ts";
import { sortOrder } from "./orderInputs.ts";

/** One kind of total of a column. */
interface TotalKind {
  fn: TotalName;
  /** In the names of its types. Kinds that have the same fields share them. */
  word: string;
  takes: (column: Column) => boolean;
  /** The total's scalar, where it is not the column's. */
  scalarOf?: (column: Column) => ScalarName | undefined;
  description?: string;
}

const COUNT = { word: "Count", takes: isSortable, scalarOf: (): ScalarName => "Int" };

const KINDS: readonly TotalKind[] = [
  { fn: "countValues", ...COUNT, description: "How many rows have a value that is not null." },
  { fn: "countDistinct", ...COUNT, description: "How many different values there are, less null." },
  {
    fn: "sum",
    word: "Sum",
    takes: isNumeric,
    scalarOf: ({ scalar }) => (scalar === "Int" ? "BigInt" : undefined),
  },
  {
    fn: "avg",
    word: "Avg",
    takes: isNumeric,
    scalarOf: ({ scalar }) => (scalar === "Int" || scalar === "Float" ? "Float" : "Decimal"),
  },
  { fn: "min", word: "MinMax", takes: hasMinAndMax },
  { fn: "max", word: "MinMax", takes: hasMinAndMax },
];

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
  const dates = columns.filter(hasBuckets);
  return {
    groupBy: t.field({
      type: [group],
      description:
        "Groups every row that matches, whatever the page. Groups come in the order of their keys.",
      args: {
        by: t.arg({ type: [fieldEnum], required: true }),
        ...(dates.length > 0 && {
          bucket: t.arg({ type: bucketInput(d, model, dates) }),
          timeZone: t.arg.string({
            description: "Whose clocks `bucket` follows, such as `Europe/Berlin`. UTC by default.",
          }),
        }),
        having: t.arg({ type: havingInput(d, model, columns) }),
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
  return {
    count: t.int({ resolve: ({ count }) => count }),
    ...byKind(d, model, ({ fn, word, scalarOf, description }, columns) => {
      const about = "Each is null if no row has a value for it.";
      const type =
        word === COUNT.word
          ? countsType(d, model, columns)
          : valuesType(d, model, `${word}Result`, about, columns, scalarOf);
      return t.field({ type, description, resolve: (totals) => totals[fn] });
    }),
  };
}

/** One field for each kind of total that some column of a model has. */
function byKind<T>(
  d: Derivation,
  model: Model,
  build: (kind: TotalKind, columns: readonly Column[]) => T,
): Record<string, T> {
  const fields = KINDS.flatMap((kind) => {
    const columns = d.columns(model).filter(kind.takes);
    return columns.length > 0 ? [[kind.fn, build(kind, columns)] as const] : [];
  });
  return Object.fromEntries(fields);
}

function countsType(
  d: Derivation,
  model: Model,
  columns: readonly Column[],
): ObjectRef<Types, Row> {
  const suffix = freeSuffix(d, d.names(model).type, "CountResult");
  return d.object<Row>(model, suffix, "A count for each field.", (t) =>
    byName(columns, ({ name }) => t.int({ resolve: (row) => row[name] as number })),
  );
}

function valuesType(
  d: Derivation,
  model: Model,
  suffix: string,
  description: string,
  columns: readonly Column[],
  scalarOf?: TotalKind["scalarOf"],
): ObjectRef<Types, Row> {
  return d.object<Row>(model, suffix, description, (t) =>
    byName(columns, (column) => {
      const scalar = scalarOf?.(column);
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
  const about = "One field to sort by.";
  const oneOf = (choices: readonly Column[]) => (t: Inputs) =>
    byName(choices, () => t.field({ type: sortOrder(d) }));
  return d.input(model, "GroupByOrder", "One thing to sort groups by.", (t) => {
    const key = d.input(model, "GroupByKeyOrder", about, oneOf(columns));
    return {
      key: t.field({ type: key }),
      count: t.field({ type: sortOrder(d) }),
      ...byKind(d, model, ({ word, takes }, choices) => {
        if (takes === isSortable) return t.field({ type: key });
        const type =
          takes === isNumeric
            ? d.input(model, "GroupBySumOrder", about, oneOf(choices))
            : inputWithFreeName(d, model, `GroupBy${word}Order`, about, oneOf(choices));
        return t.field({ type });
      }),
    };
  });
}

function havingInput(d: Derivation, model: Model, columns: readonly Column[]): Input {
  const filterOf = (column: Column, scalar: ScalarName | undefined): Input =>
    scalar ? scalarFilter(d, scalar) : columnFilter(d, column);
  const filters = (
    word: string,
    choices: readonly Column[],
    scalarOf?: TotalKind["scalarOf"],
  ): Input =>
    inputWithFreeName(d, model, `GroupBy${word}Having`, "All must hold.", (t) =>
      byName(choices, (column) => t.field({ type: filterOf(column, scalarOf?.(column)) })),
    );
  const about = "Conditions on a group's key and totals. All must hold.";
  return inputWithFreeName(d, model, "GroupByHaving", about, (t) => {
    const list = (description: string): InputFieldMap[string] =>
      t.field({ type: [havingInput(d, model, columns)], description });
    return {
      key: t.field({ type: filters("Key", columns) }),
      count: t.field({ type: scalarFilter(d, "Int") }),
      ...byKind(d, model, ({ word, scalarOf }, choices) =>
        t.field({ type: filters(word, choices, scalarOf) }),
      ),
      AND: list("All of these."),
      OR: list("At least one of these."),
      NOT: list("None of these."),
    };
  });
}

function bucketInput(d: Derivation, model: Model, dates: readonly Column[]): Input {
  const about = "Groups a date among `by` by a span of time. Its key is the start of that span.";
  return inputWithFreeName(d, model, "GroupByBucket", about, (t) =>
    byName(dates, () => t.field({ type: timeUnit(d) })),
  );
}

function timeUnit(d: Derivation): Input {
  return d.shared(freeSuffix(d, "", "TimeBucket"), (name) =>
    d.builder.enumType(name, { description: "A week starts on Monday.", values: TIME_UNITS }),
  );
}
