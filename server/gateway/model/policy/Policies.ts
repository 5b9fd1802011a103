import type { StandardSchemaV1 } from "@pothos/plugin-validation";
import type { MutationName } from "../config/GatewayConfig.ts";
import type { Column, Field, Model, Relation } from "../datamodel/Datamodel.ts";
import { allOf, type Rule } from "./Rule.ts";

/** What the config allows, for every model and field of the schema. */
export interface Policies {
  model(model: Model): ModelPolicy;
  field(field: Field): FieldPolicy;
}

/** The access rules of one model. */
export interface ModelPolicy {
  read: Rule;
  readByKey: Rule;
  create: Rule;
  /** On the row as it is. */
  update: Rule;
  /** On the row with its new values. */
  afterUpdate: Rule;
  delete: Rule;
  mutations: readonly MutationName[];
  /**
   * The key that clients know rows by: the first unique key that is never null and never hidden.
   * Without one there is no lookup by key, and cursors hold positions.
   */
  publicKey: readonly Column[] | undefined;
}

/**
 * The access rules of one field. Each includes the rules of any field that would reveal the same
 * fact, such as a relation's foreign key.
 */
export interface FieldPolicy {
  isListed: boolean;
  /** Whether the derived mutations take it, as far as its rules allow. */
  isInput: boolean;
  /** For a relation: whether `inputs` at the other end lets clients connect and disconnect it. */
  takesLinks: boolean;
  read: Rule;
  create: Rule;
  /** On the row as it is. */
  update: Rule;
  /** On the row with its new values. */
  afterUpdate: Rule;
  /** For a relation: the rows of the target that it may lead to, beyond the target's own rule. */
  reach: Rule;
  /** For a relation: whether following it is as good as knowing the target's key. */
  readsThrough: boolean;
  /** For a many-to-many relation: the rows of the target whose links to it may change. */
  relink: Rule;
  /** In place of `relink`, for a row that the same nested write creates. */
  linkNew: Rule;
  /**
   * For a column: the rows in which a link may change its value. Besides the link's own relation,
   * that changes every other whose foreign key shares the column.
   */
  updateByLink: Rule;
  /** For a relation: the rows of the target that a write may name in it, though they are hidden. */
  refer: Rule;
  validate: StandardSchemaV1 | undefined;
  fill: ((viewer: unknown) => unknown) | undefined;
  /** For a column that a create leaves out. A result of null or undefined is no default. */
  defaultValue: ((viewer: unknown) => unknown) | undefined;
}

/** The key by which rows are looked up again, given what a resolver can see of them. */
export function knownKey(model: Model, policies: Policies): readonly Column[] {
  return policies.model(model).publicKey ?? model.key;
}

/** Whether `ctx.db` can read a field for no viewer, since it is left out or leads to no row. */
export function isClosed(field: Field, policies: Policies): boolean {
  const { isListed, read } = policies.field(field);
  if (!isListed && read === false) return true;
  return field.kind === "relation" && !isReadable(policies.model(field.target));
}

export function isReadable({ read, readByKey }: ModelPolicy): boolean {
  return read !== false || readByKey !== false;
}

/** The rule for setting the foreign key at the far end of a relation that does not hold it. */
export function farKeyRule(
  policies: Policies,
  relation: Relation,
  action: "create" | "update" | "afterUpdate",
): Rule {
  const { opposite, far } = relation;
  const isOpen = opposite && policies.field(opposite)[action === "create" ? action : "update"];
  return allOf(...(isOpen ? [opposite] : far).map((field) => policies.field(field)[action]));
}
