import {
  type ArgumentNode,
  getNullableType,
  type GraphQLField,
  type GraphQLInputType,
  isInputObjectType,
  isListType,
  locatedError,
} from "graphql";
import { checkPageSize } from "../../api/read/parsePaging.ts";
import type { Limits } from "../../model/config/limits.ts";
import { statedCost } from "./FieldCost.ts";
import type { Occurrence, RawOperation } from "./RawOperation.ts";

const SIZE_ARGUMENTS = ["first", "last", "take", "limit"];
/** Skipped rows cost less than returned ones, since nothing is built or sent for them. */
const SKIPPED_ROWS_PER_POINT = 100;
/** A time zone's rules take some 50 ms to work out the first time, and add up to 30 kB of SQL. */
const TIME_ZONE_POINTS = 500;

interface FieldEstimate {
  /** The length of its list or, if it is a connection, of the lists in it. */
  size: number | undefined;
  /** The rows that it skips or writes beside those that it returns. */
  extra: number;
  /** What it costs to put in a statement, however many rows it is selected on. */
  once?: number;
}

type Field = GraphQLField<unknown, unknown>;

/**
 * Estimates one field's list size and extra rows from its arguments.
 *
 * @param page The size that the field's parent was given, if that is a connection.
 */
export function estimateField(
  field: Field,
  { parent, node }: Occurrence,
  page: number | undefined,
  operation: RawOperation,
  limits: Limits,
): FieldEstimate {
  const nodeOf = (name: string): ArgumentNode | undefined =>
    node.arguments?.find((given) => given.name.value === name);
  const valueOf = (name: string): unknown => {
    const value = operation.valueOf(nodeOf(name)?.value);
    return value === undefined ? field.args.find((arg) => arg.name === name)?.defaultValue : value;
  };
  const isList = isListType(getNullableType(field.type));
  const { rows, extra = 0 } = statedCost(field);
  const { trellisPaged, trellisRoot } = field.extensions;

  let asked: number | undefined;
  for (const name of trellisPaged ? ["first", "last"] : SIZE_ARGUMENTS) {
    const value = valueOf(name);
    if (typeof value !== "number") continue;
    try {
      if (trellisPaged) checkPageSize(name, value, limits);
    } catch (error) {
      throw locatedError(error, nodeOf(name));
    }
    asked = Math.max(asked ?? 1, wholeSize(value));
  }

  if (trellisPaged) {
    const skipped = Math.floor(wholeSize(valueOf("skip")) / SKIPPED_ROWS_PER_POINT);
    // The one paged field that is itself a list is `groupBy`.
    const size = asked ?? (isList ? limits.maxPageSize : limits.pageSize);
    const once = valueOf("timeZone") == null ? 0 : TIME_ZONE_POINTS;
    return { size, extra: extra + skipped, once };
  }

  if (trellisRoot && parent === operation.schema.getMutationType()) {
    // How many rows a filter reaches is not known until it runs.
    if (nodeOf("where") && field.args.some(isFilter))
      return { size: undefined, extra: limits.maxPageSize };
    const written = field.args
      .filter(({ extensions }) => !extensions.trellisCondition)
      .reduce((sum, arg) => sum + countRows(valueOf(arg.name), arg.type), 0);
    if (!isList) return { size: undefined, extra: written };
    const size = Math.max(lengthOf(valueOf("data")), 1);
    return { size, extra: Math.max(written - size, 0) };
  }

  if (rows !== undefined) return { size: Math.min(rows, asked ?? rows), extra };
  if (asked !== undefined || !isList) return { size: asked, extra };
  if (page !== undefined) return { size: page, extra };
  const lists = field.args.filter(({ type }) => isListType(getNullableType(type)));
  return {
    size: Math.max(limits.pageSize, ...lists.map(({ name }) => lengthOf(valueOf(name)))),
    extra,
  };
}

function isFilter({ name, type }: Field["args"][number]): boolean {
  return name === "where" && isInputObjectType(getNullableType(type));
}

function wholeSize(value: unknown): number {
  return typeof value === "number" ? Math.min(Math.ceil(Math.abs(value)), 2 ** 31) : 0;
}

/** GraphQL takes a single value for a list of one. */
function lengthOf(value: unknown): number {
  return Array.isArray(value) ? value.length : 1;
}

/** The objects in an input's lists, at any depth. Each is a row or a link to write. */
function countRows(value: unknown, wrapped: GraphQLInputType): number {
  if (typeof value !== "object" || value === null) return 0;
  const type = getNullableType(wrapped);
  let count = 0;
  if (isListType(type) && isInputObjectType(getNullableType(type.ofType))) {
    for (const item of [value].flat()) count += 1 + countRows(item, type.ofType);
  } else if (isInputObjectType(type)) {
    for (const [name, item] of Object.entries(value)) {
      const field = type.getFields()[name];
      if (field) count += countRows(item, field.type);
    }
  }
  return count;
}
