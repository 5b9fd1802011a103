import fc from "fast-check";
import { expect, test } from "vitest";
import { runs } from "../../../../../testing/runs.ts";
import { toApiDateTime } from "../../../wire/dateTime.ts";
import { fromCell } from "./fromCell.ts";

const instants = fc.date({
  min: new Date("0001-01-01T00:00:00Z"),
  max: new Date("9999-12-31T23:59:59.999Z"),
  noInvalidDate: true,
});

test("an instant is read and printed as Date itself would, however many places it was stored with", () => {
  const property = fc.property(instants, (date) => {
    const iso = date.toISOString();
    const text = iso.slice(0, -1);
    for (const cell of [text, `${text}999`, text.replace(/0{1,3}$/, "").replace(/\.$/, "")]) {
      expect(toApiDateTime(fromCell({ scalar: "DateTime" }, cell))).toBe(iso);
    }
  });
  fc.assert(property, runs(500));
});

test.each([
  "0000-00-00T00:00:00",
  "2026-13-01T00:00:00",
  "2026-01-01T25:00:00",
  "infinity",
  "2 cats",
])("%s is an invalid date", (cell) => {
  expect(fromCell({ scalar: "DateTime" }, cell).getTime()).toBeNaN();
});

test("bytes are read as Buffer would", () => {
  const property = fc.property(fc.uint8Array(), (bytes) => {
    expect(fromCell({ scalar: "Bytes" }, Buffer.from(bytes).toString("hex"))).toEqual(bytes);
  });
  fc.assert(property, runs(100));
});
