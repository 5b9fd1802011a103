import type { ObjectRef } from "@pothos/core";
import type { GraphQLResolveInfo } from "graphql";
import { type ResolverContext, SESSION } from "../../data/session/ResolverContext.ts";
import type { Column, Field, Model, Relation } from "../../model/datamodel/Datamodel.ts";
import type { Row } from "../../model/tree/Query.ts";
import { resolveField } from "../read/resolveField.ts";
import { valueCheck } from "../read/valueCheck.ts";
import { connectionArgs, connectionType } from "./connectionType.ts";
import {
  byName,
  type Derivation,
  docsOf,
  type Leaf,
  type Outputs,
  type Types,
} from "./Derivation.ts";

/**
 * A model's type is a Pothos `prismaObject`, so that hand-written fields can use plugin-prisma on
 * it. Derived fields have no `select`: with one, the plug-in would wrap each in a lookup per row.
 */
export function objectType(d: Derivation, model: Model): ObjectRef<Types, Row> {
  return d.owned(model, "", (name) =>
    d.builder.prismaObject(model.name, {
      name,
      description: model.description,
      fields: (t) =>
        byName([...d.columns(model), ...d.relations(model)], (field) =>
          derivedField(d, field, t as never),
        ),
    }),
  );
}

function derivedField(d: Derivation, field: Field, t: Outputs<Row>): never {
  const isPaged = field.kind === "relation" && field.isList;
  const nullable =
    d.policies.field(field).read !== true ||
    (field.kind === "column" ? canBeNull(d, field) : canBeAbsent(d, field));
  const check = valueCheck(field, field.kind === "column" ? d.scalarName(field) : "", nullable);
  return t.field({
    ...docsOf(field),
    type: typeOf(d, field),
    args: isPaged ? connectionArgs(d, field.target, t.arg) : {},
    nullable,
    extensions: { trellisField: field, trellisPaged: isPaged, trellisCheck: check },
    resolve(row: Row, _: unknown, context: ResolverContext, info: GraphQLResolveInfo) {
      const value = resolveField(field, row, context[SESSION], info, d);
      return value instanceof Promise ? value.then(check) : check(value);
    },
  }) as never;
}

function typeOf(d: Derivation, field: Field): Leaf {
  if (field.kind === "column") return d.valueType(field);
  return (field.isList ? connectionType(d, field.target) : objectType(d, field.target)) as never;
}

function canBeNull({ datamodel, config }: Derivation, column: Column): boolean {
  if (column.isList) return false;
  const canBeZero =
    datamodel.traits.hasZeroDates &&
    config.zeroDates &&
    ["DateTime", "Date"].includes(column.scalar);
  // A required JSON column can still hold JSON's null.
  return !column.isRequired || column.scalar === "JSON" || canBeZero;
}

function canBeAbsent({ policies }: Derivation, relation: Relation): boolean {
  if (relation.isList) return false;
  return (
    !relation.isRequired ||
    policies.model(relation.target).read !== true ||
    policies.field(relation).reach !== true
  );
}
