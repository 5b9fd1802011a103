import type { Occurrence, RawOperation } from "./RawOperation.ts";

/**
 * How many objects each introspection field yields in a typical schema. The figures are fixed, so
 * that one limit lets tools read a large schema and stops a client from reading it over and over.
 */
const YIELDS = new Map([
  ["__type", 10],
  ["types", 100],
  ["directives", 5],
  ["fields", 10],
  ["inputFields", 10],
  ["enumValues", 3],
  ["possibleTypes", 3],
  ["args", 2],
  ["ofType", 0.5],
]);
/** Makes the usual introspection query cost about 100. */
const VALUES_PER_POINT = 500;
const CHARACTERS_PER_FIELD = 32;

export function introspectionCost(field: readonly Occurrence[], operation: RawOperation): number {
  return valuesIn(field, operation) / VALUES_PER_POINT;
}

/** A response repeats a field's name in every object, so a long alias counts as several fields. */
export function widthOf(key: string): number {
  return Math.ceil(key.length / CHARACTERS_PER_FIELD);
}

function valuesIn(field: readonly Occurrence[], operation: RawOperation): number {
  const sets = field.flatMap(({ parent: type, node: { selectionSet: set } }) =>
    set ? [{ type, set }] : [],
  );
  if (sets.length === 0) return 0;
  let values = 0;
  for (const [key, child] of operation.collect(sets))
    values += widthOf(key) + valuesIn(child, operation);
  return values * (YIELDS.get(field[0]!.node.name.value) ?? 1);
}
