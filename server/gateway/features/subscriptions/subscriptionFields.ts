import { planRow } from "../../api/read/planRow.ts";
import { Selection } from "../../api/read/Selection.ts";
import type { Derivation } from "../../api/schema/derivation/Derivation.ts";
import { camelCase } from "../../api/schema/derivation/names.ts";
import { whereInput } from "../../api/schema/queries/filterInputs.ts";
import { objectType } from "../../api/schema/queries/objectType.ts";
import {
  keyArgs,
  keyValues,
  listField,
  lookupField,
  parseKeyArgs,
} from "../../api/schema/queries/queryFields.ts";
import { SESSION } from "../../data/session/ResolverContext.ts";
import { invalidInput } from "../../errors/invalidInput.ts";
import { SetupError } from "../../errors/SetupError.ts";
import type { Model } from "../../model/datamodel/Datamodel.ts";
import { isReadable } from "../../model/policy/Policies.ts";
import { and, type Filter } from "../../model/tree/Filter.ts";
import type { Unique } from "../../model/tree/parseUnique.ts";
import { parseWhere } from "../../model/tree/parseWhere.ts";
import type { Row } from "../../model/tree/Query.ts";
import { RowChanges } from "./RowChanges.ts";
import { subscribeLive } from "./subscribeLive.ts";

export function addSubscriptionFields(d: Derivation, model: Model): void {
  const { one, many, type } = d.names(model);
  const policy = d.policies.model(model);
  const { read, publicKey } = policy;
  if (!isReadable(policy))
    throw new SetupError(`config.models.${model.name}.subscriptions: it needs a read rule.`);
  const register = (name: string): string => d.registry.register("subscription", name, model);

  if (read) {
    d.builder.subscriptionField(register(`live${many}`), (t) =>
      t.field({
        ...listField(d, model, t.arg),
        description: `The answer to \`${camelCase(many)}\`, at once and whenever it changes.`,
        subscribe: subscribeLive,
      }),
    );
  }
  if (publicKey) {
    d.builder.subscriptionField(register(`live${one}`), (t) =>
      t.field({
        ...lookupField(d, model, publicKey, t.arg),
        description: `The answer to \`${camelCase(one)}\`, at once and whenever it changes.`,
        subscribe: subscribeLive,
      }),
    );
  }
  if (model.isView) return;

  d.builder.subscriptionField(register(`${camelCase(one)}Changed`), (t) =>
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
        // A null never reaches the subscriber: `RowChanges.accept` drops that result.
        return (rows as RowChanges).take(context[SESSION], selected) as Promise<Row>;
      },
    }),
  );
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
