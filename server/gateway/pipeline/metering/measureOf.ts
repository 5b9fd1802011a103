import {
  type FieldNode,
  getNullableType,
  type GraphQLCompositeType,
  type GraphQLOutputType,
  type GraphQLResolveInfo,
  isAbstractType,
  isLeafType,
  isListType,
  responsePathAsArray,
} from "graphql";
import { collectSubfields } from "graphql/execution/collectFields.js";
import { isPromise } from "graphql/jsutils/isPromise.js";
import type { HeapEstimate } from "../../data/memory/HeapEstimate.ts";
import { addJsonLength } from "../../data/memory/jsonLength.ts";
import type { ResponseMeter } from "../../data/memory/ResponseMeter.ts";

/**
 * Adds a resolver's value to an estimate, except for its subfields, which are counted separately.
 */
type Measure = (
  value: unknown,
  estimate: HeapEstimate,
  meter: ResponseMeter,
  info: GraphQLResolveInfo,
) => void;

/** The heap that each part of the general executor's result takes. Its objects are hash tables. */
const OBJECT_BYTES = 250;
const ITEM_BYTES = 16;
export const FIELD_BYTES = 70;
/** The heap taken by a value that is still a promise. */
export const PENDING: HeapEstimate = { length: 0, isWide: false, structure: 1000 };

const typenames = new WeakMap<readonly FieldNode[], HeapEstimate>();

/** Returns the function that measures the values of a field of this type. */
export function measureOf(fieldType: GraphQLOutputType): Measure {
  const type = getNullableType(fieldType);
  let measure: Measure;
  if (isListType(type)) {
    const measureItem = measureOf(type.ofType);
    measure = (list, estimate, meter, info) => {
      const items: unknown[] = Array.isArray(list) ? list : [];
      estimate.length += Math.max(items.length, 1) + 1;
      estimate.structure += OBJECT_BYTES + items.length * ITEM_BYTES;
      for (let index = 0; index < items.length && estimate.length <= meter.room; index++) {
        const item = items[index];
        if (item instanceof Promise) measureLater(item, measureItem, meter, info);
        else if (!isPromise(item)) measureItem(item, estimate, meter, info);
      }
    };
  } else if (isLeafType(type)) {
    measure = (value, estimate, meter, info) => {
      const before = estimate.length;
      try {
        const printed = type.serialize(value);
        addJsonLength(estimate, printed, meter.room);
        // The result holds a string of its own, such as the base64 of some bytes.
        if (printed !== value) estimate.structure += estimate.length - before + ITEM_BYTES;
      } catch (error) {
        // The executor will meet the same fault, and report it.
        meter.printError(error, responsePathAsArray(info.path));
      }
    };
  } else {
    measure = (_object, estimate, _meter, info) => {
      const { length, structure } = typenamesOf(type, info);
      estimate.length += length + 1;
      estimate.structure += structure + OBJECT_BYTES;
    };
  }
  return (value, estimate, meter, info) => {
    if (value === null || value === undefined) estimate.length += "null".length;
    else if (value instanceof Error) meter.printError(value, responsePathAsArray(info.path));
    else measure(value, estimate, meter, info);
  };
}

/** Counts a promise in a list when it settles, which is just before the executor sees its value. */
function measureLater(
  item: Promise<unknown>,
  measure: Measure,
  meter: ResponseMeter,
  info: GraphQLResolveInfo,
): void {
  const count = (value: unknown): boolean =>
    meter.isRefusedAfter(() => {
      const estimate = { ...PENDING };
      measure(value, estimate, meter, info);
      meter.printNow(estimate);
    });
  item.then(count, count);
}

/**
 * The size of an object's `__typename` fields, which have no resolver to wrap. For an interface or
 * a union, it is that of the largest possible type.
 */
function typenamesOf(type: GraphQLCompositeType, info: GraphQLResolveInfo): HeapEstimate {
  const { schema, fragments, variableValues, fieldNodes } = info;
  let largest = typenames.get(fieldNodes);
  if (largest) return largest;
  largest = { length: 0, isWide: false, structure: 0 };
  for (const object of isAbstractType(type) ? schema.getPossibleTypes(type) : [type]) {
    const estimate = { length: 0, isWide: false, structure: 0 };
    for (const [key, nodes] of collectSubfields(
      schema,
      fragments,
      variableValues,
      object,
      fieldNodes,
    )) {
      if (nodes[0]!.name.value !== "__typename") continue;
      estimate.length += `"${key}":"${object.name}",`.length;
      estimate.structure += FIELD_BYTES;
    }
    if (estimate.length > largest.length) largest = estimate;
  }
  typenames.set(fieldNodes, largest);
  return largest;
}
