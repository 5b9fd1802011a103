import { GraphQLInt, type GraphQLLeafType, GraphQLString } from "graphql";
import type { ValueType } from "../../model/datamodel/Datamodel.ts";
import type { Cell } from "../../model/tree/values/cells.ts";
import type { UuidLayout } from "../../wire/uuid.ts";
import { type Form, formOf, type JsonWriter } from "./JsonWriter.ts";

/**
 * A scalar's way to print a database cell without making its server form first. It writes what
 * `serialize` would give, or writes nothing and returns false.
 */
export type Shortcut = (cell: Cell, out: JsonWriter) => boolean;

type Offer = (column: ValueType) => Shortcut | undefined;

/** Keyed by the `serialize` function, so that a scalar that a plug-in has changed has no shortcut. */
const offers = new WeakMap<object, Offer>();

export function offerShortcut<T extends GraphQLLeafType>(scalar: T, offer: Offer): T {
  offers.set(serializerOf(scalar), offer);
  return scalar;
}

export function shortcutFor(scalar: GraphQLLeafType, column: ValueType): Shortcut | undefined {
  return offers.get(serializerOf(scalar))?.(column);
}

function serializerOf(scalar: { serialize: object }): object {
  return scalar.serialize;
}

/** From the 32 hex digits of the stored bytes. */
const UUID_FORMS: Record<UuidLayout, Form> = {
  plain: formOf('"', [0, 8], "-", [8, 12], "-", [12, 16], "-", [16, 20], "-", [20, 32], '"'),
  swapped: formOf('"', [8, 16], "-", [4, 8], "-", [0, 4], "-", [16, 20], "-", [20, 32], '"'),
};

export function longUuidShortcut({ uuid }: ValueType): Shortcut | undefined {
  if (!uuid || uuid.stored === "text") return undefined;
  const form = UUID_FORMS[uuid.stored];
  return (cell, out) => {
    if (typeof cell !== "string" || cell.length !== 32) return false;
    out.fill(form, cell);
    return true;
  };
}

/** Only the days that every month has, so that no calendar is needed. */
const ORDINARY_INSTANT =
  /^[1-9]\d{3}-(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?$/;
const FRACTION = "2026-03-01T12:00:00.".length;

/** By how many digits of the milliseconds the cell has. */
const INSTANT_FORMS = [0, 1, 2, 3].map((digits) =>
  formOf('"', [0, 10], "T", [11, 19], ".", [FRACTION, FRACTION + digits], '000Z"'.slice(digits)),
);

export const dateTimeShortcut: Shortcut = (cell, out) => {
  if (typeof cell !== "string" || !ORDINARY_INSTANT.test(cell)) return false;
  out.fill(INSTANT_FORMS[Math.min(3, Math.max(0, cell.length - FRACTION))]!, cell);
  return true;
};

const asItIs =
  (isFit: (cell: Cell) => boolean): Shortcut =>
  (cell, out) => {
    if (!isFit(cell)) return false;
    out.value(cell);
    return true;
  };

offerShortcut(GraphQLString, () => asItIs((cell) => typeof cell === "string"));
offerShortcut(GraphQLInt, () => asItIs((cell) => cell === ((cell as number) | 0)));
