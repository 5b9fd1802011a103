import type { InputFieldMap } from "@pothos/core";
import type { Column, Model, Relation, ScalarName } from "../../../model/datamodel/Datamodel.ts";
import type { Derivation, Input, Inputs, Leaf } from "../derivation/Derivation.ts";
import { freeSuffix } from "../derivation/inputWithFreeName.ts";

export function whereInput(d: Derivation, model: Model): Input {
  return d.input(model, "Where", `Conditions on a ${d.names(model).type}. All must hold.`, (t) => {
    const fields: InputFieldMap = {};
    for (const field of [...d.columns(model), ...d.relations(model)]) {
      const type = field.kind === "column" ? columnFilter(d, field) : relationFilter(d, field);
      fields[field.name.replace(/^(AND|OR|NOT)$/, "$1_")] = t.field({
        type,
        deprecationReason: field.deprecationReason,
      });
    }
    const list = (description: string): InputFieldMap[string] =>
      t.field({ type: [whereInput(d, model)], description });
    return {
      ...fields,
      AND: list("All of these."),
      OR: list("At least one of these."),
      NOT: list("None of these."),
    };
  });
}

function relationFilter(d: Derivation, { target, isList }: Relation): Input {
  const { type } = d.names(target);
  const where = (t: Inputs, description: string): InputFieldMap[string] =>
    t.field({ type: whereInput(d, target), description });
  if (isList) {
    return d.input(
      target,
      "ListRelationFilter",
      `Conditions on a list of related ${type} rows.`,
      (t) => ({
        some: where(t, "At least one matches. `{}` asks for any at all."),
        every: where(t, "None fails to match."),
        none: where(t, "None matches. `{}` asks for an empty list."),
      }),
    );
  }
  return d.input(target, "RelationFilter", `Conditions on one related ${type}.`, (t) => ({
    is: where(t, "There is one, and it matches. `null` asks for there to be none."),
    isNot: where(t, "There is none that matches. `null` asks for there to be one."),
  }));
}

export function columnFilter(d: Derivation, column: Column): Input {
  const suffix = column.isList ? "ListFilter" : "Filter";
  const description = `Conditions on a ${column.isList ? "list" : "value"}. All must hold.`;
  const fields = (t: Inputs): InputFieldMap => {
    if (column.isList) return listTests(d, column, t);
    return column.scalar === "JSON"
      ? jsonTests(t)
      : valueTests(d, column.scalar, d.leaf(column), t);
  };
  if (column.enum) return d.input(column.enum, `Enum${suffix}`, description, fields);
  return d.shared(d.scalarName(column) + suffix, (name) =>
    d.builder.inputType(name, { description, fields: fields }),
  );
}

/**
 * The filter of a total, whose scalar no column may have. A model or a hand-written type may then
 * have the filter's usual name.
 */
export function scalarFilter(d: Derivation, scalar: ScalarName): Input {
  const description = "Conditions on a value. All must hold.";
  const fields = (t: Inputs): InputFieldMap => valueTests(d, scalar, scalar as Leaf, t);
  const name = d.hasShared(`${scalar}Filter`)
    ? `${scalar}Filter`
    : freeSuffix(d, "", `${scalar}Filter`);
  return d.shared(name, () => d.builder.inputType(name, { description, fields }));
}

function valueTests(d: Derivation, scalar: ScalarName, type: Leaf, t: Inputs): InputFieldMap {
  const each = (...names: string[]): InputFieldMap =>
    Object.fromEntries(names.map((name) => [name, t.field({ type })]));
  const hasOrder = !["Boolean", "Enum", "UUID", "Bytes"].includes(scalar);
  return {
    equals: t.field({ type, description: "`null` matches a null." }),
    not: t.field({
      type,
      description: "A null matches no value here. `not: null` matches any value.",
    }),
    in: t.field({ type: [type] }),
    notIn: t.field({ type: [type] }),
    ...(hasOrder && each("lt", "lte", "gt", "gte")),
    ...(scalar === "String" && {
      ...each("contains", "startsWith", "endsWith"),
      mode: t.field({ type: queryMode(d) }),
    }),
  };
}

function listTests(d: Derivation, column: Column, t: Inputs): InputFieldMap {
  const type = d.leaf(column);
  return {
    equals: t.field({ type: [type] }),
    has: t.field({ type }),
    hasEvery: t.field({ type: [type] }),
    hasSome: t.field({ type: [type] }),
    isEmpty: t.boolean(),
  };
}

function jsonTests(t: Inputs): InputFieldMap {
  return {
    path: t.stringList({
      description: "The keys, or array indexes, that lead to the part to test.",
    }),
    equals: t.field({
      type: "JSON",
      description: "`null` matches SQL's NULL, or nothing at `path`.",
    }),
    not: t.field({ type: "JSON" }),
    isJsonNull: t.boolean({ description: "Whether the value is JSON's own null." }),
    string_contains: t.string(),
    string_starts_with: t.string(),
    string_ends_with: t.string(),
    array_contains: t.field({
      type: "JSON",
      description: "An item, or a list of items that must all be there.",
    }),
    lt: t.float(),
    lte: t.float(),
    gt: t.float(),
    gte: t.float(),
  };
}

function queryMode(d: Derivation): Input {
  return d.shared("QueryMode", (name) =>
    d.builder.enumType(name, {
      values: {
        default: { description: "As the database compares text." },
        insensitive: { description: "Whatever the case." },
      },
    }),
  );
}
