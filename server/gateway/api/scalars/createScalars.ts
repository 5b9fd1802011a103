import { Decimal } from "@prisma/client/runtime/client";
import {
  GraphQLScalarType,
  Kind,
  print,
  type ValueNode,
  valueFromASTUntyped,
  visit,
} from "graphql";
import {
  GraphQLBigInt,
  GraphQLByte,
  GraphQLDate,
  GraphQLDateTime,
  GraphQLJSON,
  GraphQLLocalTime,
  GraphQLUUID,
} from "graphql-scalars";
import type { Scalars } from "../../model/config/GatewayTypes.ts";
import { toApiDateTime, toInternalDateTime } from "../../wire/dateTime.ts";
import { describe } from "../../wire/describe.ts";
import { explainRounding, isRoundedInteger } from "../../wire/roundedInteger.ts";
import { toApiUuid, toInternalUuid, type UuidOptions } from "../../wire/uuid.ts";
import { dateTimeShortcut, longUuidShortcut, offerShortcut } from "./shortcuts.ts";

interface Conversion<T> {
  description: string;
  specifiedByURL?: string;
  print: (value: T) => string;
  /** Throws an error that says what is wrong. */
  parse: (input: string) => T;
  /** Whether a number is taken for its digits. */
  acceptsNumbers?: boolean;
}

/**
 * The only place where values change between their server form and their wire form. Each scalar
 * extends its namesake in graphql-scalars, whose own server forms are strings and loose numbers.
 */
export function createScalars(
  uuid: UuidOptions,
): Record<Exclude<keyof Scalars, "Upload">, GraphQLScalarType> {
  const scalars = {
    UUID: extend<Uint8Array | string>(GraphQLUUID, {
      description:
        uuid.format === "short"
          ? "A UUID as 22 characters of Flickr base58. The hyphenated form is accepted too."
          : "A UUID in lower case, with hyphens. Input may be in either case.",
      specifiedByURL: "https://www.rfc-editor.org/rfc/rfc9562",
      // Prisma gives a `String @db.Uuid` column as text.
      print: (value) =>
        toApiUuid(typeof value === "string" ? toInternalUuid(value, uuid) : value, uuid),
      parse: (input) => toInternalUuid(input, uuid),
    }),

    DateTime: extend<Date>(GraphQLDateTime, {
      description:
        "An instant, such as `2026-03-01T12:00:00.000Z`. Input needs an offset, and any will do.",
      specifiedByURL: "https://scalars.graphql.org/andimarek/date-time.html",
      print: toApiDateTime,
      parse: toInternalDateTime,
    }),

    Date: extend<Date>(GraphQLDate, {
      description: "A day with no time and no zone, such as `2026-03-01`.",
      print: (date) => toApiDateTime(date).slice(0, 10),
      parse: (input) =>
        expecting("Date", "a real day, such as 2026-03-01", input, () =>
          input.startsWith("0000") ? undefined : GraphQLDate.parseValue(input),
        ),
    }),

    LocalTime: extend<Date>(GraphQLLocalTime, {
      description: "A time of day with no zone, such as `09:30:00` or `09:30:00.250`.",
      print: (date) => toApiDateTime(date).slice(11, 23).replace(".000", ""),
      parse: (input) =>
        expecting("LocalTime", "a time such as 09:30:00", input, () => {
          const time = GraphQLLocalTime.parseValue(input);
          return toInternalDateTime(`1970-01-01T${time.length === 5 ? `${time}:00` : time}Z`);
        }),
    }),

    BigInt: extend<bigint>(GraphQLBigInt, {
      description: 'An integer of any size, as a string: `"9007199254740993"`.',
      acceptsNumbers: true,
      print: (value) => BigInt(value).toString(),
      parse: (input) =>
        expecting(
          "BigInt",
          "up to 65 digits",
          input,
          () => /^-?\d{1,65}$/.test(input) && BigInt(input),
        ),
    }),

    Decimal: extend<Decimal>(new GraphQLScalarType({ name: "Decimal" }), {
      description: 'A decimal number with every digit exact, as a string: `"1.98"`.',
      acceptsNumbers: true,
      print: (value) => new Decimal(value).toFixed(),
      parse: (input) =>
        expecting(
          "Decimal",
          "digits such as 1.98",
          input,
          () => DECIMAL.test(input) && new Decimal(input),
        ),
    }),

    Bytes: extend<Uint8Array>(new GraphQLScalarType({ ...GraphQLByte.toConfig(), name: "Bytes" }), {
      description: "Bytes in base64, with padding.",
      specifiedByURL: "https://www.rfc-editor.org/rfc/rfc4648#section-4",
      print: (bytes) => Buffer.from(bytes).toString("base64"),
      parse: (input) =>
        expecting("Bytes value", "base64 with padding", input, () => {
          // Node skips what it cannot decode, so only a round trip shows that all of it was read.
          const bytes = Buffer.from(input, "base64");
          return bytes.toString("base64") === input && new Uint8Array(bytes);
        }),
    }),

    JSON: new GraphQLScalarType({
      ...GraphQLJSON.toConfig(),
      description: "Any JSON value, as it is.",
      parseLiteral(node, variables) {
        visit(node, { IntValue: refuseRounded, FloatValue: refuseRounded });
        return valueFromASTUntyped(node, variables);
      },
    }),
  };
  if (uuid.format !== "short") offerShortcut(scalars.UUID, longUuidShortcut);
  offerShortcut(scalars.DateTime, () => dateTimeShortcut);
  return scalars;
}

function refuseRounded({ value }: { value: string }): void {
  if (isRoundedInteger(value)) throw new TypeError(explainRounding(value));
}

/** Bounded, since an exponent is all it takes to ask for a billion digits. */
const DECIMAL = /^-?(\d{1,500}(\.\d{1,500})?|\.\d{1,500})(e[+-]?\d{1,2})?$/i;

function extend<T>(base: GraphQLScalarType, conversion: Conversion<T>): GraphQLScalarType {
  const { name } = base;
  const parseValue = (input: unknown): T => {
    if (typeof input === "string") return conversion.parse(input);
    // Beyond 15 digits, JSON.parse may already have rounded the number.
    const isExact =
      typeof input === "number" &&
      Number(input.toPrecision(15)) === input &&
      Math.abs(input) < 2 ** 53;
    if (conversion.acceptsNumbers && (isExact || Number.isSafeInteger(input)))
      return conversion.parse(String(input));
    throw new TypeError(`${describe(input)} is not a ${name}: expected a string.`);
  };
  return new GraphQLScalarType({
    ...base.toConfig(),
    description: conversion.description,
    specifiedByURL: conversion.specifiedByURL,
    extensions: { ...base.extensions, codegenScalarType: "string" },
    serialize: (value) => conversion.print(value as T),
    parseValue,
    parseLiteral(node: ValueNode) {
      const isNumber = node.kind === Kind.INT || node.kind === Kind.FLOAT;
      if (node.kind === Kind.STRING || (isNumber && conversion.acceptsNumbers))
        return parseValue(node.value);
      throw new TypeError(`${print(node)} is not a ${name}: expected a string.`);
    },
  });
}

function expecting<T>(
  name: string,
  form: string,
  input: string,
  parse: () => T | false | undefined,
): T {
  let value: T | false | undefined;
  try {
    value = parse();
  } catch {
    value = undefined;
  }
  if (value === false || value === undefined)
    throw new TypeError(`${describe(input)} is not a ${name}: expected ${form}.`);
  return value;
}
