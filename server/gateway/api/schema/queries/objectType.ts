import type { ObjectRef } from "@pothos/core";
import type { GraphQLResolveInfo } from "graphql";
import { type ResolverContext, SESSION } from "../../../data/session/ResolverContext.ts";
import type { Column, Field, Model, Relation } from "../../../model/datamodel/Datamodel.ts";
import type { Row } from "../../../model/tree/Query.ts";
import { type Walk, walkAlong } from "../../../model/tree/Walk.ts";
import { resolveField } from "../../read/resolveField.ts";
import { valueCheck } from "../../read/valueCheck.ts";
import {
  byName,
  type Derivation,
  docsOf,
  type Leaf,
  type Outputs,
  type Types,
} from "../derivation/Derivation.ts";
import { connectionArgs, connectionType } from "./connectionType.ts";

/**
 * A model's type is a Pothos `prismaObject`, so that hand-written fields can use plugin-prisma on
 * it. Derived fields have no `select`: with one, the plug-in would wrap each in a lookup per row.
 */
export function objectType(d: Derivation, model: Model): ObjectRef<Types, Row> {
  return d.owned(model, "", (name) => {
    const type = d.builder.prismaObject(model.name, {
      name,
      description: model.description,
      fields: (t) =>
        byName([...d.columns(model), ...d.relations(model)], (field) =>
          derivedField(d, field, t as never),
        ),
    });
    // Pothos prepares a schema once the config's extensions have added their fields.
    if (model.tree) d.builder.configStore.onPrepare(() => addTreeFields(d, model, name));
    return type;
  });
}

/**
 * Adds `ancestors` and `descendants`, each if the relation that it repeats is in the schema and no
 * hand-written field has its name.
 */
function addTreeFields(d: Derivation, model: Model, typeName: string): void {
  const taken = d.builder.configStore.getFields(typeName);
  for (const lineage of ["ancestors", "descendants"] as const) {
    const walk = walkAlong(model.tree!, lineage);
    if (taken.has(lineage) || !d.relations(model).includes(walk.relation)) continue;
    d.builder.prismaObjectField(model.name, lineage, (t) =>
      derivedField(d, walk.relation, t as never, walk),
    );
  }
}

function derivedField(d: Derivation, field: Field, t: Outputs<Row>, walk?: Walk): never {
  const isPaged = field.kind === "relation" && (field.isList || walk !== undefined);
  const nullable =
    d.policies.field(field).read !== true ||
    (field.kind === "column" ? canBeNull(d, field) : !isPaged && canBeAbsent(d, field));
  const check = valueCheck(field, field.kind === "column" ? d.scalarName(field) : "", nullable);
  return t.field({
    ...docsOf(field),
    ...(walk && {
      description: `The rows reached by following \`${field.name}\` once or more, nearest first.`,
    }),
    type: typeOf(d, field, isPaged),
    args: isPaged ? connectionArgs(d, field.target, t.arg) : {},
    nullable,
    extensions: {
      trellisField: field,
      trellisWalk: walk,
      trellisPaged: isPaged,
      trellisCheck: check,
    },
    resolve(row: Row, _: unknown, context: ResolverContext, info: GraphQLResolveInfo) {
      const value = resolveField(field, row, context[SESSION], info, d);
      return value instanceof Promise ? value.then(check) : check(value);
    },
  }) as never;
}

function typeOf(d: Derivation, field: Field, isPaged: boolean): Leaf {
  if (field.kind === "column") return d.valueType(field);
  return (isPaged ? connectionType(d, field.target) : objectType(d, field.target)) as never;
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
  return (
    !relation.isRequired ||
    policies.model(relation.target).read !== true ||
    policies.field(relation).reach !== true
  );
}
