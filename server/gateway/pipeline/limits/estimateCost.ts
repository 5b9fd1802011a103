import {
  getNamedType,
  getNullableType,
  type GraphQLCompositeType,
  type GraphQLField,
  isListType,
  isUnionType,
} from "graphql";
import type { Limits } from "../../model/config/limits.ts";
import { estimateField } from "./estimateField.ts";
import { introspectionCost, widthOf } from "./introspectionCost.ts";
import type { Occurrence, RawOperation, TypedSelectionSet } from "./RawOperation.ts";

/** Aliases make a row as wide as a client likes, so a very wide row counts as several. */
const FIELDS_PER_ROW = 50;

export interface Estimate {
  /** The rows that the operation reads or writes, at worst. */
  rows: number;
  introspection: number;
  /** How often each root field runs, under names such as `Mutation.login`. */
  calls: ReadonlyMap<string, number>;
}

/** What some fields add to each object that they are selected on. */
interface Load {
  rows: number;
  width: number;
}

/**
 * Estimates the most rows that an operation could read or write. It visits only fields that
 * `checkDocument` has counted, and each of them once.
 */
export function estimateCost(operation: RawOperation, limits: Limits): Estimate {
  const { schema, node } = operation;
  const roots: unknown[] = [
    schema.getQueryType(),
    schema.getMutationType(),
    schema.getSubscriptionType(),
  ];
  const calls = new Map<string, number>();
  let introspection = 0;
  let fixed = 0;

  function select(sets: readonly TypedSelectionSet[], times: number, page?: number): Load {
    const total = { rows: 0, width: 0 };
    // A connection is read even for its totals alone, and its whole page for its `pageInfo`.
    let least = page !== undefined && sets[0]!.type.extensions.trellisDerived ? 1 : 0;
    for (const [key, occurrences] of operation.collect(sets)) {
      if (!occurrences.some(fieldOf))
        introspection += times * introspectionCost(occurrences, operation);
      const { rows, width } = loadOf(occurrences, times, page);
      total.rows += rows;
      total.width += width + widthOf(key);
      if (least > 0 && occurrences[0]!.node.name.value === "pageInfo") least = page!;
    }
    return { rows: Math.max(total.rows, least), width: total.width };
  }

  function loadOf(occurrences: readonly Occurrence[], times: number, page?: number): Load {
    // Under an interface or a union, one name may stand for several fields, or for one with
    // different arguments. The most expensive counts.
    const sets: TypedSelectionSet[] = [];
    const called = new Set<string>();
    let size: number | undefined;
    let extra = 0;
    let once = 0;
    let isList = false;
    let isRow = false;
    for (const occurrence of occurrences) {
      const { parent, node } = occurrence;
      const field = fieldOf(occurrence);
      if (!field) continue;
      const type = getNamedType(field.type) as GraphQLCompositeType;
      if (node.selectionSet) sets.push({ type, set: node.selectionSet });

      const estimate = estimateField(field, occurrence, page, operation, limits);
      if (estimate.size !== undefined) size = Math.max(size ?? 0, estimate.size);
      extra = Math.max(extra, estimate.extra);
      once = Math.max(once, estimate.once ?? 0);
      isList ||= isListType(getNullableType(field.type));
      // A connection, an edge and their like are wrappers around rows.
      isRow ||= !parent.extensions.trellisDerived && !field.extensions.trellisPaged;
      if (roots.includes(parent)) called.add(`${parent.name}.${field.name}`);
    }
    fixed += once;
    for (const name of called) calls.set(name, (calls.get(name) ?? 0) + times);
    if (sets.length === 0) return { rows: Math.max(extra, called.size), width: 0 };

    const count = isList ? (size ?? 1) : 1;
    const inner = select(sets, times * count, isList ? undefined : size);
    if (isList || isRow) return { rows: extra + count * rowsOf(inner), width: 0 };
    return { rows: extra + inner.rows, width: inner.width };
  }

  const type = schema.getRootType(node.operation);
  const { rows } = type ? select([{ type, set: node.selectionSet }], 1) : { rows: 0 };
  return { rows: rows + fixed, introspection: Math.ceil(introspection), calls };
}

function rowsOf({ rows, width }: Load): number {
  return rows + Math.max(1, Math.ceil(width / FIELDS_PER_ROW));
}

/** Undefined for `__typename` and its like. */
function fieldOf({ parent, node }: Occurrence): GraphQLField<unknown, unknown> | undefined {
  return isUnionType(parent) ? undefined : parent.getFields()[node.name.value];
}
