import fc from "fast-check";
import { GraphQLInt, GraphQLString } from "graphql";
import { expect, test } from "vitest";
import { runs } from "../../../../testing/runs.ts";
import { fromCell } from "../../model/tree/values/fromCell.ts";
import { createScalars } from "./createScalars.ts";
import { JsonWriter } from "./JsonWriter.ts";
import { shortcutFor } from "./shortcuts.ts";

const out = new JsonWriter();

/** Whatever a shortcut takes, it prints as its scalar does. What it declines leaves no trace. */
function expectAgreement(scalar, column, cells) {
  const shortcut = shortcutFor(scalar, column);
  let taken = 0;
  const property = fc.property(cells, (cell) => {
    const isTaken = shortcut(cell, out);
    taken += Number(isTaken);
    expect(out.take()).toBe(
      isTaken ? JSON.stringify(scalar.serialize(fromCell(column, cell))) : "",
    );
  });
  fc.assert(property, runs(500));
  expect(taken).toBeGreaterThan(100);
}

test.each([
  ["plain", "plain"],
  ["plain", "swapped"],
  ["swapped", "plain"],
  ["swapped", "swapped"],
])("a UUID stored %s, on a %s server", (stored, server) => {
  const digits = fc.oneof(
    fc.stringMatching(/^[\da-fA-F]{32}$/),
    fc.stringMatching(/^[\da-f]{30}$/),
  );
  const column = { scalar: "UUID", uuid: { stored, server } };
  expectAgreement(createScalars({ layout: server }).UUID, column, digits);
});

test("an instant of any precision, and text that only resembles one", () => {
  const real = fc
    .tuple(
      fc.date({ min: new Date("0001-01-01"), max: new Date("9999-12-31"), noInvalidDate: true }),
      fc.stringMatching(/^(\.\d{1,6})?$/),
    )
    .map(([date, fraction]) => date.toISOString().slice(0, 19) + fraction);
  const odd = fc.constantFrom("0000-00-00T00:00:00", "2026-02-30T00:00:00", "infinity", '"', null);
  expectAgreement(createScalars({}).DateTime, { scalar: "DateTime" }, fc.oneof(real, odd));
});

test("text of any kind, and numbers within and beyond an Int", () => {
  const text = fc.oneof(fc.string(), fc.string({ unit: "binary" }), fc.constant("\ud800"));
  expectAgreement(GraphQLString, { scalar: "String" }, fc.oneof(text, text, fc.integer()));
  const numbers = fc.oneof(fc.integer(), fc.maxSafeInteger(), fc.constantFrom(null, "1", 1.5));
  expectAgreement(GraphQLInt, { scalar: "Int" }, numbers);
});

test("a short UUID, and a scalar that a plug-in has changed, have no shortcut", () => {
  const column = { scalar: "UUID", uuid: { stored: "plain", server: "plain" } };
  expect(shortcutFor(createScalars({ format: "short" }).UUID, column)).toBeUndefined();
  const changed = Object.assign(createScalars({}).UUID, { serialize: () => "x" });
  expect(shortcutFor(changed, column)).toBeUndefined();
});

test("the writer keeps what it has as it grows", () => {
  const values = ["a".repeat(300_000), "é".repeat(2_000_000), { a: [1.5] }, 1e21, "z"];
  for (const value of values) out.value(value);
  expect(out.take() === values.map((value) => JSON.stringify(value)).join("")).toBe(true);
});
