import { GraphQLInt, type GraphQLLeafType, GraphQLString } from "graphql";
import type { ValueType } from "../datamodel/Datamodel.ts";
import type { Cell } from "../tree/cells.ts";
import type { UuidLayout } from "../wire/uuid.ts";
import type { JsonWriter } from "./JsonWriter.ts";

/**
 * A scalar's way to print a database cell without making its server form first. It writes what
 * `serialize` would give, or writes nothing and returns false.
 */
export type Shortcut = (cell: Cell, out: JsonWriter) => boolean;

type Offer = (column: ValueType) => Shortcut | undefined;

/** By `serialize` itself, so that a scalar that a plug-in has changed has none. */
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

/** Where each of a UUID's five groups begins and ends among its stored hex digits. */
const GROUPS: Record<UuidLayout, number[]> = {
  plain: [0, 8, 8, 12, 12, 16, 16, 20, 20, 32],
  swapped: [8, 16, 4, 8, 0, 4, 16, 20, 20, 32],
};

export function longUuidShortcut({ uuid }: ValueType): Shortcut | undefined {
  if (!uuid || uuid.stored === "text") return undefined;
  const groups = GROUPS[uuid.stored];
  return (cell, out) => {
    if (typeof cell !== "string" || cell.length !== 32) return false;
    for (let index = 0; index < groups.length; index += 2) {
      out.ascii(index === 0 ? '"' : "-");
      out.hex(cell, groups[index]!, groups[index + 1]!);
    }
    out.ascii('"');
    return true;
  };
}

/** Only the days that every month has, so that no calendar is needed. */
const ORDINARY_INSTANT =
  /^[1-9]\d{3}-(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?$/;
const TEMPLATE = '0000-00-00T00:00:00.000Z"';
const ZONE = TEMPLATE.indexOf("Z");

export const dateTimeShortcut: Shortcut = (cell, out) => {
  if (typeof cell !== "string" || !ORDINARY_INSTANT.test(cell)) return false;
  const given = Math.min(cell.length, ZONE);
  out.ascii('"');
  out.ascii(cell, 0, given);
  out.ascii(TEMPLATE, given);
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
