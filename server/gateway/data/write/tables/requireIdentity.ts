import { GatewayError } from "../../../errors/GatewayError.ts";
import type { Model } from "../../../model/datamodel/Datamodel.ts";
import { identityOf } from "../values/StoredRow.ts";

/** Refuses a model with no key to find a row again by: a write or a check would reach every row. */
export function requireIdentity(model: Model): void {
  if (identityOf(model).length > 0) return;
  throw new GatewayError(
    "FORBIDDEN",
    `${model.name} has no key that holds for all its rows, so this write cannot tell them apart. Give it an @id.`,
  );
}
