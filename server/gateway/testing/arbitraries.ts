import fc from "fast-check";
import { isSortable } from "../model/tree/parseOrderBy.ts";

/** Few values a type, in their wire form, so that rows tie and filters hit. */
const VALUES = {
  String: ["", "a", "A", "ab", "b", "Ba", "é", "x'\"", "漢"],
  Int: [-2147483648, -1, 0, 1, 2, 3, 10],
  BigInt: ["-9007199254740993", "0", "9", "10", "9007199254740992", "9007199254740993"],
  Float: [-1.5, 0, 0.1, 0.25, 2, 1234.5],
  Decimal: ["-0.5", "0", "0.1", "0.2", "9.99", "10", "12345678.0001"],
  Boolean: [false, true],
  DateTime: [
    "1969-12-31T23:59:59.999Z",
    "2026-03-01T12:00:00.000Z",
    "2026-03-01T12:00:00.001Z",
    "2026-03-01T12:00:00.010Z",
    "2100-01-01T00:00:00.000Z",
  ],
  Date: ["1969-12-31", "2024-02-29", "2024-03-01"],
  LocalTime: ["00:00:00", "09:30:00", "23:59:59"],
  Bytes: ["AA==", "AAA=", "YQ==", "QQ==", "/g==", "/w=="],
  UUID: ["00", "41", "61", "fe", "ff"].map((byte) => `${byte}000000-0000-4000-8000-000000000000`),
  JSON: [{ n: 1 }, { n: 2, s: "ab" }, { s: "b" }, [1, "a"], "a", 1.5, true],
};

const DIRECTIONS = ["asc", "desc"];
const NULL_PLACEMENTS = ["ascNullsFirst", "ascNullsLast", "descNullsFirst", "descNullsLast"];

/** Shrinking would load a database hundreds of times, and a failure prints its own query. */
export const ON_A_DATABASE = { endOnFailure: true, unbiased: true };

export function anyValue(column) {
  return fc.constantFrom(...(column.enum?.values.map(({ name }) => name) ?? VALUES[column.scalar]));
}

/** A row with these values, and any in its other columns. */
export function anyRow(model, given) {
  const cell = (column) =>
    column.isRequired ? anyValue(column) : fc.option(anyValue(column), { freq: 4 });
  const cells = model.columns.map((column) => [column.name, given[column.name] ?? cell(column)]);
  return fc.record(Object.fromEntries(cells));
}

/** One row for each of these ids. */
export function anyRows(model, key: string, ids: unknown[], given = {}) {
  return fc.tuple(...ids.map((id) => anyRow(model, { ...given, [key]: fc.constant(id) })));
}

/** The reads that a client can ask of a gateway. */
export function questionsFor({ policies }) {
  const listed = (fields) => fields.filter((field) => policies.field(field).isListed);
  const named = (name, arbitrary) => arbitrary.map((value) => ({ [name]: value }));
  const oneKey = (names, arbitrary) => fc.oneof(...names.map((name) => named(name, arbitrary)));

  function columnFilter(column) {
    const value = anyValue(column);
    const isNull = column.isRequired ? [] : [oneKey(["equals", "not"], fc.constant(null))];
    // Prisma has no `in` for these.
    if (column.scalar === "JSON" || column.scalar === "Boolean") {
      return fc.oneof(oneKey(["equals", "not"], value), ...isNull);
    }
    const isOrdered = !["Enum", "UUID", "Bytes"].includes(column.scalar);
    const words = ["equals", "not", ...(isOrdered ? ["lt", "lte", "gt", "gte"] : [])];
    if (column.scalar === "String") words.push("contains", "startsWith", "endsWith");
    return fc.oneof(
      { weight: 4, arbitrary: oneKey(words, value) },
      oneKey(["in", "notIn"], fc.array(value, { maxLength: 3 })),
      ...isNull,
    );
  }

  function where(model, depth) {
    const column = fc.oneof(...listed(model.columns).map((c) => named(c.name, columnFilter(c))));
    if (depth === 0) return column;
    const relations = listed(model.relations).map(({ name, target, isList, isRequired }) => {
      const words = isList ? ["some", "every", "none"] : ["is", "isNot"];
      const inner = where(target, depth - 1);
      const bare = isList ? fc.constant({}) : isRequired ? inner : fc.constant(null);
      return named(name, oneKey(words, fc.oneof({ weight: 4, arbitrary: inner }, bare)));
    });
    const branches = fc.array(where(model, depth - 1), { minLength: 1, maxLength: 2 });
    return fc.oneof(column, oneKey(["AND", "OR", "NOT"], branches), fc.oneof(...relations));
  }

  function order(model, depth) {
    const columns = listed(model.columns)
      .filter(isSortable)
      .map(({ name, isRequired }) =>
        named(name, fc.constantFrom(...DIRECTIONS, ...(isRequired ? [] : NULL_PLACEMENTS))),
      );
    const relations = listed(model.relations).flatMap(({ name, target, isList, isRequired }) => {
      if (depth === 0) return [];
      const count = named("_count", fc.constantFrom(...DIRECTIONS));
      // Past a row that is not there, Prisma counts zero and the gateway null.
      return named(name, isList ? count : order(target, isRequired ? depth - 1 : 0));
    });
    return fc.oneof(...columns, ...relations);
  }

  /** A list of `model`: at the root, or as the relation `via` of each of its parents. */
  return function anyQuestion(model) {
    const ways = listed(model.relations.map(({ opposite }) => opposite)).filter(
      (relation) => relation.isList && policies.model(relation.model).publicKey,
    );
    const sortable = listed(model.columns).filter(isSortable);
    return fc.record({
      model: fc.constant(model.name),
      via: fc.constantFrom(null, ...ways.map(({ model, name }) => [model.name, name])),
      where: fc.oneof(fc.constant({}), { weight: 3, arbitrary: where(model, 3) }),
      orderBy: fc.array(order(model, 2), { maxLength: 3 }),
      size: fc.integer({ min: 1, max: 4 }),
      skip: fc.constantFrom(0, 0, 1, 2),
      isBackward: policies.model(model).publicKey ? fc.boolean() : fc.constant(false),
      withRelations: fc.boolean(),
      by: fc.shuffledSubarray(
        sortable.map(({ name }) => name),
        { minLength: 1, maxLength: 2 },
      ),
    });
  };
}
