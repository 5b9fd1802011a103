import type { InputFieldMap } from "@pothos/core";
import type { GraphQLResolveInfo } from "graphql";
import type { Column, Model } from "../../../model/datamodel/Datamodel.ts";
import type { Filter } from "../../../model/tree/Filter.ts";
import type { Derivation } from "../derivation/Derivation.ts";
import type { ArgBuilder } from "../queries/connectionType.ts";
import { whereInput } from "../queries/filterInputs.ts";
import { parseStrictWhere } from "./parseStrictWhere.ts";

/** The `onlyIf` argument. A model that cannot be listed has none, since it has no `Where` type. */
export function onlyIfArg(
  d: Derivation,
  model: Model,
  key: readonly Column[],
  arg: ArgBuilder,
): InputFieldMap {
  if (!d.policies.model(model).read) return {};
  return {
    [nameBeside(key)]: arg({
      type: whereInput(d, model),
      description:
        "If the row does not match this, it stays as it is, and the error is `CONFLICT`.",
      extensions: { trellisCondition: true },
    }),
  };
}

export function parseOnlyIf(
  model: Model,
  key: readonly Column[],
  args: Record<string, unknown>,
  info: GraphQLResolveInfo,
): Filter | undefined {
  const name = nameBeside(key);
  return args[name] == null ? undefined : parseStrictWhere(model, name, args, info);
}

/** The argument's name, with `_` appended for as long as a key column has that name. */
function nameBeside(key: readonly Column[], name = "onlyIf"): string {
  return key.some((column) => column.name === name) ? nameBeside(key, `${name}_`) : name;
}
