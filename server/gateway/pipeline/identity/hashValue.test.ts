import { Decimal } from "@prisma/client/runtime/client";
import { expect, test, vi } from "vitest";
import { hashValue } from "./hashValue.ts";

class Member {
  constructor(id) {
    this.id = id;
  }
  toJSON() {
    return "member";
  }
}
class Admin extends Member {}

class Private {
  role = "member";
  #id;
  constructor(id) {
    this.#id = id;
  }
  is(id) {
    return this.#id === id;
  }
}

const ids = new WeakMap();
class Wrapped {
  role = "member";
  constructor(id) {
    ids.set(this, id);
  }
  is(id) {
    return ids.get(this) === id;
  }
}

function cycle(id) {
  const value = { id };
  return Object.assign(value, { self: value });
}

/** No two are alike. */
const plainValues = () => [
  ...[null, undefined, 1, 1n, "1", true, "true", NaN, Infinity, "", [], {}, new Set(), new Map()],
  ...[[1], { 0: 1 }, [[1], 2], [[1, 2]], ["a,b"], ["a", "b"], { a: undefined }, { a: null }],
  ...[Uint8Array.of(0xff), Uint8Array.of(0xfe), Uint8Array.of(1, 2).subarray(1), "bytes ff"],
  ...[new Date(0), new Date(1), new Date(NaN), new Date(0).toISOString()],
  ...[new Set([1]), new Set([2]), new Map([[1, 2]]), new Map([[1, 3]]), new Set([[1, 2]])],
  ...[new Decimal(1), new Decimal(2), new Member(1), new Member(2), new Admin(1), { id: 1 }],
  ...[cycle(1), cycle(2), "\ud800", "\ud801", { constructor: 1 }],
  ...[1, 2].map((id) => ({ toStringTag: "[object Decimal]", id })),
  Object.defineProperty({}, "id", { value: 2 }),
];

test("plain data has one hash, which nothing else has", () => {
  const onOpaque = vi.fn();
  const prints = () => plainValues().map((value) => hashValue({ value }, onOpaque));
  expect(new Set(prints()).size).toBe(plainValues().length);
  expect(prints()).toEqual(prints());
  expect(onOpaque).not.toHaveBeenCalled();
});

test("the same bytes are alike in any container", () => {
  expect(hashValue(Buffer.from([1, 2]).subarray(1))).toBe(hashValue(Uint8Array.of(2)));
});

test.each([
  ["private fields", (id) => new Private(id)],
  ["a WeakMap", (id) => new Wrapped(id)],
  ["a proxy", (id) => new Proxy({}, { get: () => id })],
  ["inherited values", (id) => Object.assign(Object.create({ id }), { role: "member" })],
  ["a closure", (id) => ({ is: (other) => other === id })],
  ["a symbol", (id) => Symbol(id)],
  ["a built-in", (id) => new Uint16Array([id]).buffer],
  ["a getter that throws", () => Object.defineProperty({}, "id", { get: () => expect.fail() })],
  ["a long chain", (id) => Array.from({ length: 1e5 }).reduce((next) => ({ next }), id)],
])("what %s may hide is never taken for the same", (_, make) => {
  const onOpaque = vi.fn();
  expect(hashValue(make(1), onOpaque)).not.toBe(hashValue(make(2)));
  expect(onOpaque).toHaveBeenCalled();
});
