import type { InputFieldMap } from "@pothos/core";
import type { GraphQLResolveInfo } from "graphql";
import { type ResolverContext, SESSION } from "../../../data/session/ResolverContext.ts";
import type { Column, Model } from "../../../model/datamodel/Datamodel.ts";
import { accessOf } from "../../../model/guard/accessOf.ts";
import { parseUnique, type Unique } from "../../../model/tree/parseUnique.ts";
import { readOne } from "../../../model/tree/Query.ts";
import { planConnection } from "../../read/planConnection.ts";
import { planRow } from "../../read/planRow.ts";
import { reusePlan } from "../../read/reusePlan.ts";
import { Selection } from "../../read/Selection.ts";
import { type Derivation, docsOf, type Leaf } from "../derivation/Derivation.ts";
import { camelCase, pascalCase } from "../derivation/names.ts";
import { type ArgBuilder, connectionArgs, connectionType } from "./connectionType.ts";
import { objectType } from "./objectType.ts";

/** A read that is the same as a query and as a live subscription. */
interface ReadField {
  type: Leaf;
  nullable: boolean;
  args: InputFieldMap;
  extensions: Record<string, unknown>;
  resolve: (
    root: unknown,
    args: Record<string, unknown>,
    context: ResolverContext,
    info: GraphQLResolveInfo,
  ) => Promise<unknown>;
}

export function addQueryFields(d: Derivation, model: Model): void {
  const { one, many } = d.names(model);
  const { read, publicKey } = d.policies.model(model);

  if (read) {
    d.builder.queryField(d.registry.register("query", camelCase(many), model), (t) =>
      t.field(listField(d, model, t.arg)),
    );
  }
  for (const columns of shownKeys(d, model)) {
    if (!read && columns !== publicKey) continue;
    const suffix =
      columns === publicKey ? "" : `By${columns.map(({ name }) => pascalCase(name)).join("And")}`;
    d.builder.queryField(d.registry.register("query", camelCase(one) + suffix, model), (t) =>
      t.field(lookupField(d, model, columns, t.arg)),
    );
  }
}

export function listField(d: Derivation, model: Model, arg: ArgBuilder): ReadField {
  return {
    ...docsOf(model),
    type: connectionType(d, model) as never,
    nullable: false,
    args: connectionArgs(d, model, arg),
    extensions: { trellisPaged: true, trellisRoot: true, trellisModel: model },
    resolve(_root, _args, context, info) {
      const plan = reusePlan(info, "field", () => planConnection(model, Selection.of(info), d));
      return context[SESSION].read(plan, "list");
    },
  };
}

export function lookupField(
  d: Derivation,
  model: Model,
  key: readonly Column[],
  arg: ArgBuilder,
): ReadField {
  const access = accessOf(model, key, d.policies);
  return {
    ...docsOf(model),
    type: objectType(d, model) as never,
    nullable: true,
    args: keyArgs(d, key, arg),
    extensions: { trellisRoot: true, trellisModel: model },
    resolve(_root, args, context, info) {
      const row = reusePlan(info, "selection", () =>
        planRow(model, Selection.of(info).children(), d),
      );
      return context[SESSION].read(
        readOne(model, parseKeyArgs(model, key, args).where, row),
        access,
      );
    },
  };
}

/** The unique keys that a client can name. */
export function shownKeys(d: Derivation, model: Model): (readonly Column[])[] {
  const shown = d.columns(model).filter(({ scalar, isList }) => scalar !== "JSON" && !isList);
  return model.uniqueKeys
    .map(({ columns }) => columns)
    .filter((key) => key.every((column) => shown.includes(column)));
}

export function keyArgs(
  d: Derivation,
  key: readonly Column[],
  arg: ArgBuilder,
  { required = true } = {},
): InputFieldMap {
  return Object.fromEntries(
    key.map((column) => [keyArgName(column), arg({ type: d.leaf(column), required })]),
  );
}

export function keyValues(
  key: readonly Column[],
  args: Record<string, unknown>,
): Record<string, unknown> {
  return Object.fromEntries(key.map((column) => [column.name, args[keyArgName(column)]]));
}

export function parseKeyArgs(
  model: Model,
  key: readonly Column[],
  args: Record<string, unknown>,
): Unique {
  return parseUnique(model, keyValues(key, args), []);
}

/**
 * The argument for a key column. It gains a `_` if a mutation has its own argument of that name.
 */
function keyArgName({ name }: Column): string {
  return name === "data" || name === "create" || name === "update" ? `${name}_` : name;
}
