import {
  getNullableType,
  type GraphQLEnumType,
  type GraphQLOutputType,
  type GraphQLScalarType,
  isEnumType,
  isListType,
  isNonNullType,
  isScalarType,
  TypeNameMetaFieldDef,
} from "graphql";
import type { ResultShape } from "../../api/documents/ResultShapes.ts";
import { type CheckName, declareChecks } from "./checks.ts";
import { ISO_DATE_TIME, UUID } from "./scalarTypes.ts";
import { typeName } from "./typeName.ts";

const BUILT_IN = { ID: "string", String: "string", Float: "number", Boolean: "boolean" };

/** Writes the type guards of one file. */
export class GuardPrinter {
  readonly #scalars: Record<string, string>;
  readonly #guards = new Map<string, { subject: string; code: string }>();
  readonly #used = new Set<CheckName>();
  #usesWire = false;

  constructor(scalars: Record<string, string>) {
    this.#scalars = { ...BUILT_IN, ...scalars };
  }

  addEnum(type: GraphQLEnumType): void {
    const name = typeName(type.name);
    this.#add(`is${name}`, name, `the enum ${type.name}`, this.#enum(type));
  }

  addFragment(name: string, shapes: ResultShape[]): void {
    const type = typeName(`${name}Fragment`);
    this.#add(`is${typeName(name)}`, type, `the fragment ${name}`, this.#shapes(shapes, "  "));
  }

  print(): { imports: string[]; code: string } {
    const guards = Array.from(this.#guards.values(), ({ code }) => code);
    return {
      imports: this.#usesWire ? ["import * as $wire from 'trellis-gateway/wire';"] : [],
      code: [declareChecks(this.#used), ...guards].join("\n\n"),
    };
  }

  #add(name: string, type: string, subject: string, check: string): void {
    const rival = this.#guards.get(name)?.subject;
    if (rival) throw new Error(`${name} would guard both ${rival} and ${subject}. Rename one.`);
    const code = [
      `/** Whether a value fits ${subject}. */`,
      `export function ${name}(value: unknown): value is ${type} {`,
      `  return ${check}(value);`,
      "}",
    ].join("\n");
    this.#guards.set(name, { subject, code });
  }

  #shapes(shapes: ResultShape[], indent: string): string {
    const checks = [...new Set(shapes.map((shape) => this.#shape(shape, indent)))];
    return checks.length === 1 ? checks[0]! : this.#call("anyOf", ...checks);
  }

  #shape({ type, fields }: ResultShape, indent: string): string {
    const lines = fields.map(({ key, definition, isOptional, shapes }) => {
      const check =
        definition === TypeNameMetaFieldDef
          ? this.#call("oneOf", `"${type.name}"`)
          : this.#value(definition.type, shapes, `${indent}  `);
      return `${indent}  ${key}: ${isOptional ? this.#call("absentOr", check) : check},\n`;
    });
    return this.#call("objectOf", `{\n${lines.join("")}${indent}}`);
  }

  #value(type: GraphQLOutputType, shapes: ResultShape[], indent: string): string {
    const inner = getNullableType(type);
    let check: string;
    if (isListType(inner)) check = this.#call("listOf", this.#value(inner.ofType, shapes, indent));
    else if (isEnumType(inner)) check = this.#enum(inner);
    else if (isScalarType(inner)) check = this.#scalar(inner);
    else check = this.#shapes(shapes, indent);
    return isNonNullType(type) ? check : this.#call("nullOr", check);
  }

  #enum(type: GraphQLEnumType): string {
    return this.#call("oneOf", ...type.getValues().map(({ name }) => `"${name}"`));
  }

  #scalar({ name, description }: GraphQLScalarType): string {
    const type = this.#scalars[name];
    if (name === "Int") return "Number.isInteger";
    if (type === "string" || type === "number" || type === "boolean")
      return this.#call("ofType", `"${type}"`);
    if (type !== UUID && type !== ISO_DATE_TIME) {
      this.#used.add("anything");
      return "anything";
    }
    this.#usesWire = true;
    if (type === ISO_DATE_TIME) return "$wire.isIsoDateTime";
    // The description is all that a schema says of the config's `uuid.format`.
    const isShort = description?.includes("base58");
    return isShort ? `(id) => $wire.isUuid(id, { format: "short" })` : "$wire.isUuid";
  }

  #call(name: CheckName, ...args: string[]): string {
    this.#used.add(name);
    return `${name}(${args.join(", ")})`;
  }
}
