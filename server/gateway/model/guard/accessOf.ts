import type { Column, Model } from "../datamodel/Datamodel.ts";
import { knownKey, type Policies } from "../policy/Policies.ts";
import type { Access } from "./guardFilter.ts";

/** Knowing a row's key is what `readByKey` asks for. Knowing its e-mail address is not. */
export function accessOf(model: Model, known: Iterable<Column>, policies: Policies): Access {
  const columns = new Set(known);
  const key = knownKey(model, policies);
  return key.length > 0 && key.every((column) => columns.has(column)) ? "key" : "list";
}
