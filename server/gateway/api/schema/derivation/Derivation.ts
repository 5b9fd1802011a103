import type { InputFieldMap, InputType, ObjectRef } from "@pothos/core";
import type { PrismaModelTypes } from "@pothos/plugin-prisma";
import type { ResolverContext } from "../../../data/session/ResolverContext.ts";
import type { Config } from "../../../model/config/Config.ts";
import type { Scalars } from "../../../model/config/GatewayTypes.ts";
import type { Limits } from "../../../model/config/limits.ts";
import {
  type Column,
  type Datamodel,
  type Documented,
  type Enum,
  type Field,
  isUnsignedInt,
  type Model,
  type Relation,
} from "../../../model/datamodel/Datamodel.ts";
import type { Policies } from "../../../model/policy/Policies.ts";
import { NameRegistry } from "./NameRegistry.ts";
import { enumTypeName, enumValueName, type Names, namesFor } from "./names.ts";

export interface UserTypes {
  Context: ResolverContext;
  PrismaTypes: Record<string, PrismaModelTypes>;
  Scalars: Scalars;
  DefaultFieldNullability: false;
}
export type Types = PothosSchemaTypes.ExtendDefaultTypes<UserTypes>;
export type Input = InputType<Types>;
export type Inputs = PothosSchemaTypes.InputFieldBuilder<Types, "InputObject" | "Arg">;
export type Outputs<Parent> = PothosSchemaTypes.ObjectFieldBuilder<Types, Parent>;
/** The columns are known only at run time, so to the compiler every leaf is the JSON scalar. */
export type Leaf = "JSON";

export const DERIVED = { trellisDerived: true };

/** The state of building one schema. A type is built when it is first needed, and only then. */
export class Derivation {
  readonly builder: PothosSchemaTypes.SchemaBuilder<Types>;
  readonly datamodel: Datamodel;
  readonly config: Config;
  readonly policies: Policies;
  readonly limits: Limits;
  readonly registry = new NameRegistry();
  readonly #types = new Map<string, unknown>();
  readonly #unfinished: (() => void)[] = [];
  #isFinishing = false;
  readonly #names = new Map<Model, Names>();

  constructor(
    builder: Derivation["builder"],
    datamodel: Datamodel,
    config: Config,
    policies: Policies,
  ) {
    this.builder = builder;
    this.datamodel = datamodel;
    this.config = config;
    this.policies = policies;
    this.limits = config.limits;
  }

  names(model: Model): Names {
    if (!this.#names.has(model))
      this.#names.set(model, namesFor(this.config.models[model.name]?.name ?? model.name));
    return this.#names.get(model)!;
  }

  /**
   * Builds a type that belongs to no model, such as `PageInfo`, on first use, and then reuses it.
   */
  shared<T>(name: string, build: (name: string) => T): T {
    if (!this.#types.has(name)) {
      this.#types.set(name, build(name));
      this.#finishTypes();
    }
    return this.#types.get(name) as T;
  }

  hasShared(name: string): boolean {
    return this.#types.has(name);
  }

  /** Builds a type that is named after its model or enum, on first use, and then reuses it. */
  owned<T>(owner: Model | Enum, suffix: string, build: (name: string) => T): T {
    return this.shared(`${owner.name} ${suffix}`, () => {
      const base =
        "values" in owner
          ? enumTypeName(this.config.enums[owner.name]?.name ?? owner.name)
          : this.names(owner).type;
      return build(this.registry.register("type", base + suffix, owner));
    });
  }

  input(
    owner: Model | Enum,
    suffix: string,
    description: string,
    fields: (t: Inputs) => InputFieldMap,
  ): Input {
    return this.owned(owner, suffix, (name) => {
      const ref = this.builder.inputRef<object>(name);
      this.#unfinished.push(() => ref.implement({ description, fields: fields }));
      return ref;
    });
  }

  object<Parent>(
    model: Model,
    suffix: string,
    description: string,
    fields: (t: Outputs<Parent>) => object,
  ): ObjectRef<Types, Parent> {
    return this.owned(model, suffix, (name) => {
      const ref = this.builder.objectRef<Parent>(name);
      this.#unfinished.push(() =>
        ref.implement({
          description,
          extensions: { ...DERIVED, trellisModel: model },
          fields: fields as never,
        }),
      );
      return ref;
    });
  }

  scalarName(column: Column): string {
    return this.config.unsignedInts && isUnsignedInt(column) ? "UnsignedInt" : column.scalar;
  }

  /** The scalar or enum of a column, or of each item if it is a list. */
  leaf(column: Column): Leaf {
    const type = column.enum;
    if (!type) return this.scalarName(column) as Leaf;
    const values = type.values.map(
      (value) => [enumValueName(value.name), { value: value.name, ...docsOf(value) }] as const,
    );
    return this.owned<unknown>(type, "", (name) =>
      this.builder.enumType(name, {
        description: type.description,
        values: Object.fromEntries(values),
      }),
    ) as Leaf;
  }

  valueType(column: Column): Leaf {
    return (column.isList ? [this.leaf(column)] : this.leaf(column)) as Leaf;
  }

  /** The columns and computed fields that some viewer can read. */
  columns(model: Model): Column[] {
    return [...model.columns, ...(model.computed ?? [])].filter((column) => this.#isShown(column));
  }

  /** The relations along which some viewer can read. */
  relations(model: Model): Relation[] {
    return model.relations.filter(
      (relation) =>
        this.#isShown(relation) &&
        this.policies.field(relation).reach &&
        this.policies.model(relation.target).read,
    );
  }

  /**
   * Fills in the fields of new types. It loops rather than recurses, since types refer to each
   * other in cycles and long chains.
   */
  #finishTypes(): void {
    if (this.#isFinishing) return;
    this.#isFinishing = true;
    while (this.#unfinished.length > 0) this.#unfinished.pop()!();
    this.#isFinishing = false;
  }

  #isShown(field: Field): boolean {
    const { isListed, read } = this.policies.field(field);
    return isListed && read !== false;
  }
}

export function docsOf({
  description,
  deprecationReason,
}: Omit<Documented, "location">): Pick<Documented, "description" | "deprecationReason"> {
  return { description, deprecationReason };
}

/** One GraphQL field for each Prisma field, under the same name. */
export function byName<F extends Field, T>(
  fields: readonly F[],
  build: (field: F) => T,
): Record<string, T> {
  return Object.fromEntries(fields.map((field) => [field.name, build(field)]));
}
