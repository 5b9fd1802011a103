import type { GraphQLField, GraphQLObjectType } from "graphql";
import type { Blueprint } from "../../../api/schema/Blueprint.ts";
import { namesFor } from "../../../api/schema/derivation/names.ts";
import { needsNoScope, type ScopeRule } from "../../../model/config/ScopeRule.ts";
import { type Model, nameOf } from "../../../model/datamodel/Datamodel.ts";
import type { Rule } from "../../../model/policy/Rule.ts";
import { fieldScopes } from "./fieldScopes.ts";

declare module "graphql" {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- They must match the original's.
  interface GraphQLFieldExtensions<_TSource, _TContext, _TArgs> {
    /** The model that a derived query or subscription reads. */
    trellisModel?: Model;
  }
}

/** The scopes that selecting a field requires. */
export interface Need {
  rule: ScopeRule;
  /** As in "needs a scope to {action}". */
  action: string;
}

type SchemaField = GraphQLField<unknown, unknown>;
type NeedsOf = (parent: GraphQLObjectType, field: SchemaField) => Need[];

/** The actions of each derived mutation. All but a create reach only rows that can be read. */
const MUTATIONS = {
  create: ["create"],
  update: ["update", "read"],
  upsert: ["create", "update", "read"],
  delete: ["delete", "read"],
} as const;

/** Returns the function that tells what a credential with scopes needs in order to select a field. */
export function needsOfFields({ config, datamodel, policies, schema }: Blueprint): NeedsOf {
  const toAct = (model: Model, action: "read" | "create" | "update" | "delete"): Need[] => {
    const policy = policies.model(model);
    const rule = action === "read" ? policy.read || policy.readByKey : policy[action];
    return needsIn(rule, `${action} ${model.name}`);
  };

  const mutations = new Map<string, Need[]>();
  for (const [name, settings] of Object.entries(config.models)) {
    const { one, many } = namesFor(settings.name ?? name);
    for (const [verb, actions] of Object.entries(MUTATIONS)) {
      const needs = actions.flatMap((action) => toAct(datamodel.models.get(name)!, action));
      if (settings.mutations.includes(verb as "create"))
        mutations.set(verb + one, needs).set(verb + many, needs);
    }
  }

  const modelOf = ({ extensions }: GraphQLObjectType): Model | undefined =>
    (extensions.trellisModel as Model | undefined) ??
    datamodel.models.get(extensions.pothosPrismaModel as string);
  const roots = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()];

  return (parent, field) => {
    const { trellisField, trellisRoot, trellisModel } = field.extensions;
    const model = trellisModel ?? modelOf(parent);
    const needs = model ? toAct(model, "read") : [];
    if (trellisField) {
      const { read, reach } = policies.field(trellisField);
      const action = `read ${nameOf(trellisField)}`;
      return [...needs, ...needsIn(read, action), ...needsIn(reach, action)];
    }
    if (trellisRoot && parent === schema.getMutationType()) return mutations.get(field.name) ?? [];

    // A hand-written root field may bypass the guard, so it is closed unless it states its scopes.
    const isClosed = roots.includes(parent) && !trellisRoot && !trellisModel;
    const rule = fieldScopes(field) ?? (isClosed ? false : []);
    if (needsNoScope(rule)) return needs;
    return [...needs, { rule, action: `use ${parent.name}.${field.name}` }];
  };
}

function needsIn(rule: Rule, action: string): Need[] {
  if (typeof rule === "boolean") return [];
  return rule.flatMap(({ needs }) => (needs === undefined ? [] : { rule: needs, action }));
}
