import type { Column, Model } from "../datamodel/Datamodel.ts";
import { knownKey, type Policies } from "../policy/Policies.ts";
import type { Access } from "./guardFilter.ts";

/**
 * The access that knowing these columns gives. `readByKey` applies only if they include the row's
 * key: another unique column, such as an e-mail address, is not enough.
 */
export function accessOf(model: Model, known: Iterable<Column>, policies: Policies): Access {
  const columns = new Set(known);
  const key = knownKey(model, policies);
  return key.length > 0 && key.every((column) => columns.has(column)) ? "key" : "list";
}
