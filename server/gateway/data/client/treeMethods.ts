import type { Model } from "../../model/datamodel/Datamodel.ts";
import { WALK_KEYS } from "../../model/tree/parseWalk.ts";

type Method = (where: unknown, options?: object) => object;

/**
 * A model's `ancestorsOf` and `descendantsOf`. Each makes a `where`, which is checked and guarded by
 * the call that it is given to. Its key is a string, so that no copy loses it and matches all rows.
 */
export function treeMethods(model: Model): Record<string, Method> {
  return Object.fromEntries(
    [...WALK_KEYS.keys()].map((key): [string, Method] => [
      key.slice(1),
      (where, options) => ({ [key]: { ...options, model: model.name, where } }),
    ]),
  );
}
