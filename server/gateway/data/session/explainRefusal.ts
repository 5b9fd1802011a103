import type { Field } from "../../model/datamodel/Datamodel.ts";
import { isReadable } from "../../model/policy/Policies.ts";
import type { Rights } from "../../model/policy/Rights.ts";
import { NEVER } from "../../model/tree/Filter.ts";
import { nameFields } from "../database/refusals/nameFields.ts";
import { Refusal } from "../database/refusals/Refusal.ts";
import { refusalOf } from "../engines/refusalOf.ts";
import type { Session } from "./Session.ts";

/**
 * The refusals that already name their fields. The session that made the write decides which, even
 * inside another session's transaction.
 */
const explained = new WeakSet<Refusal>();

/**
 * Returns a `catch` handler that rethrows a database's refusal, naming the fields that this viewer
 * may know of.
 */
export function explainRefusal({ store, rights }: Session): (error: unknown) => never {
  return (error) => {
    const refusal = refusalOf(error);
    if (!refusal || explained.has(refusal)) throw error;
    const named = nameFields(refusal, store.datamodel, (field) => mayKnowOf(rights, field));
    explained.add(named);
    throw named;
  };
}

function mayKnowOf(rights: Rights, field: Field): boolean {
  if (rights.isUnguarded) return true;
  const { policies } = rights;
  if (field.kind === "relation" && !isReadable(policies.model(field.target))) return false;
  const { isListed, read, create, update } = policies.field(field);
  return isListed && [read, create, update].some((rule) => rights.where(rule) !== NEVER);
}
