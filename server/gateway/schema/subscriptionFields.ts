import type { Model } from "../datamodel/Datamodel.ts";
import { invalidInput } from "../errors/invalidInput.ts";
import { SetupError } from "../errors/SetupError.ts";
import { isReadable } from "../policy/Policies.ts";
import { planRow } from "../read/planRow.ts";
import { Selection } from "../read/Selection.ts";
import { type ResolverContext, SESSION } from "../session/ResolverContext.ts";
import { LiveQuery } from "../subscriptions/LiveQuery.ts";
import { RowChanges } from "../subscriptions/RowChanges.ts";
import { and, type Filter } from "../tree/Filter.ts";
import type { Unique } from "../tree/parseUnique.ts";
import { parseWhere } from "../tree/parseWhere.ts";
import type { Row } from "../tree/Query.ts";
import type { Derivation } from "./Derivation.ts";
import { whereInput } from "./filterInputs.ts";
import { camelCase } from "./names.ts";
import { objectType } from "./objectType.ts";
import { keyArgs, keyValues, listField, lookupField, parseKeyArgs } from "./queryFields.ts";

export function addSubscriptionFields(d: Derivation, model: Model): void {
  if (!d.config.models[model.name]?.subscriptions) return;
  const { one, many, type } = d.names(model);
  const policy = d.policies.model(model);
  const { read, publicKey } = policy;
  if (!isReadable(policy))
    throw new SetupError(`config.models.${model.name}.subscriptions: it needs a read rule.`);
  const claim = (name: string): string => d.claims.claim("subscription", name, model);

  if (read) {
    d.builder.subscriptionField(claim(`live${many}`), (t) =>
      t.field({
        ...listField(d, model, t.arg),
        description: `The answer to \`${camelCase(many)}\`, at once and whenever it changes.`,
        subscribe: liveQuery,
      }),
    );
  }
  if (publicKey) {
    d.builder.subscriptionField(claim(`live${one}`), (t) =>
      t.field({
        ...lookupField(d, model, publicKey, t.arg),
        description: `The answer to \`${camelCase(one)}\`, at once and whenever it changes.`,
        subscribe: liveQuery,
      }),
    );
  }
  if (model.isView) return;

  d.builder.subscriptionField(claim(`${camelCase(one)}Changed`), (t) =>
    t.field({
      type: objectType(d, model),
      description: `Each ${type} that is created or updated, and then matches. Not deletions.`,
      deprecationReason: model.deprecationReason,
      extensions: { trellisModel: model },
      args: {
        ...keyArgs(d, publicKey ?? [], t.arg, { required: !read }),
        ...(read && { where: t.arg({ type: whereInput(d, model) }) }),
      },
      subscribe: (_root, args, context) =>
        new RowChanges(context[SESSION].store.changes, model, parseTarget(d, model, args)),
      resolve(rows, _args, context, info) {
        const selected = planRow(model, Selection.of(info).children(), d);
        // A null never reaches the subscriber: `rows` turns that result down.
        return (rows as RowChanges).take(context[SESSION], selected) as Promise<Row>;
      },
    }),
  );
}

export function liveQuery(_root: unknown, _args: unknown, context: ResolverContext): LiveQuery {
  return new LiveQuery(context[SESSION].store.changes);
}

function parseTarget(d: Derivation, model: Model, args: Record<string, unknown>): Unique | Filter {
  const where = parseWhere(model, args.where ?? {}, { path: ["where"] });
  const key = d.policies.model(model).publicKey ?? [];
  const missing = Object.entries(keyValues(key, args)).filter(([, value]) => value == null);
  if (missing.length === key.length) return where;
  if (missing[0]) throw invalidInput([missing[0][0]], "Give all of the key, or none of it.");
  const unique = parseKeyArgs(model, key, args);
  return { ...unique, where: and([unique.where, where]) };
}
