import type { MutationName } from "../../../model/config/GatewayConfig.ts";
import type { Column, Model, Relation } from "../../../model/datamodel/Datamodel.ts";
import { farKeyRule, isReadable } from "../../../model/policy/Policies.ts";
import type { Derivation } from "../derivation/Derivation.ts";
import { shownKeys } from "../queries/queryFields.ts";

export type Action = "create" | "update";

/** A relation in an input, and the ways in which it may gain a row. */
export interface InputRelation {
  relation: Relation;
  create: boolean;
  connect: boolean;
}

export function inputColumns(d: Derivation, model: Model, action: Action): Column[] {
  return model.columns.filter((column) => {
    const policy = d.policies.field(column);
    return policy.isInput && policy[action] && !(action === "create" && policy.fill);
  });
}

export function inputRelations(d: Derivation, model: Model, action: Action): InputRelation[] {
  const canEdit = (relation: Relation): boolean =>
    action === "update" &&
    d.relations(model).includes(relation) &&
    Object.values(editsOf(d, relation)).includes(true);
  return openRelations(d, model, action).filter(
    ({ relation, create, connect }) => create || connect || canEdit(relation),
  );
}

/** What may be done to the rows that a relation has. It is the same for all relations to a model. */
export function editsOf(
  d: Derivation,
  { target, isList }: Relation,
): Record<"update" | "upsert" | "delete", boolean> {
  const policy = d.policies.model(target);
  const offers = (name: MutationName): boolean =>
    policy.mutations.includes(name) && (!isList || shownKeys(d, target).length > 0);
  return {
    update: offers("update") && canUpdate(d, target),
    upsert: offers("upsert") && canUpdate(d, target) && canCreate(d, target),
    delete: offers("delete") && policy.delete !== false,
  };
}

/** False if no client could ever create a row: by the rules, or for a column that it cannot set. */
export function canCreate(d: Derivation, model: Model): boolean {
  const { create, mutations } = d.policies.model(model);
  const columns = inputColumns(d, model, "create");
  const relations = model.relations.filter(
    (relation) => relation.holdsForeignKey && isOpen(d, relation, "create"),
  );
  const isSettable = (column: Column): boolean =>
    columns.includes(column) || relations.some(({ near }) => near.includes(column));
  return (
    create !== false &&
    // A model whose `mutations` leave out creating gets no nested create either.
    (mutations.includes("create") || mutations.includes("upsert")) &&
    model.isInsertable &&
    (columns.length > 0 || relations.some((relation) => canName(d, relation))) &&
    model.columns.every((column) => !isNeeded(d, column) || isSettable(column))
  );
}

/**
 * Whether a model has an update input. Being able to edit related rows is not enough, since those
 * have mutations of their own.
 */
export function canUpdate(d: Derivation, model: Model): boolean {
  return (
    d.policies.model(model).update !== false &&
    (inputColumns(d, model, "update").length > 0 ||
      openRelations(d, model, "update").some(({ create, connect }) => create || connect))
  );
}

/** Whether a create's input must supply a column: it is required, and has no default or `fill`. */
export function isNeeded(d: Derivation, column: Column): boolean {
  const { fill, defaultValue } = d.policies.field(column);
  return column.isRequired && !column.defaultFrom && !fill && !defaultValue;
}

function openRelations(d: Derivation, model: Model, action: Action): InputRelation[] {
  const { policies } = d;
  return model.relations
    .filter((relation) => isOpen(d, relation, action))
    .map((relation) => {
      if (!policies.field(relation).takesLinks) return { relation, create: false, connect: false };
      const { target, holdsForeignKey, joinTable } = relation;
      const { update, mutations } = policies.model(target);
      // Unless the key is on this side or in a join table, a link is a write of the target's row.
      const writesTarget = !holdsForeignKey && !joinTable;
      const create =
        canCreate(d, target) &&
        (!writesTarget || farKeyRule(policies, relation, "create") !== false);
      const mayMove =
        update && mutations.includes("update") && farKeyRule(policies, relation, "update");
      const connect = canName(d, relation) && (!writesTarget || mayMove !== false);
      return { relation, create, connect };
    });
}

/** Whether an input could name a row of the relation's target. */
function canName(d: Derivation, relation: Relation): boolean {
  const { target } = relation;
  const isKnown = isReadable(d.policies.model(target)) || d.policies.field(relation).refer;
  return isKnown !== false && shownKeys(d, target).length > 0;
}

function isOpen({ policies }: Derivation, relation: Relation, action: Action): boolean {
  const isFilled =
    relation.holdsForeignKey && relation.near.every((column) => policies.field(column).fill);
  const policy = policies.field(relation);
  return policy.isInput && policy[action] !== false && !(action === "create" && isFilled);
}
