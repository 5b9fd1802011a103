import type { InputFieldMap } from "@pothos/core";
import type { Model } from "../../../model/datamodel/Datamodel.ts";
import type { Derivation, Input, Inputs } from "./Derivation.ts";
import { enumTypeName } from "./names.ts";

/**
 * An input type whose name gains a `_` if a model, an enum or a hand-written type already has it,
 * so that a schema which worked before this input existed still starts. Call it while a type's
 * fields are built, which is after `config.extend` has run.
 */
export function inputWithFreeName(
  d: Derivation,
  model: Model,
  suffix: string,
  description: string,
  fields: (t: Inputs) => InputFieldMap,
): Input {
  return d.input(model, freeSuffix(d, d.names(model).type, suffix), description, fields);
}

/** A suffix with as many `_` as it takes to make a free name of `base` and it. */
export function freeSuffix(d: Derivation, base: string, suffix: string): string {
  return d.shared(`suffix of ${base} ${suffix}`, () => {
    let free = suffix;
    while (isTaken(d, base + free)) free += "_";
    return free;
  });
}

function isTaken(d: Derivation, name: string): boolean {
  const { models, enums } = d.datamodel;
  return (
    d.builder.configStore.typeConfigs.has(name) ||
    // The type of a model or an enum may not have been needed yet.
    [...models.values()].some((model) => d.names(model).type === name) ||
    enums.some((type) => enumTypeName(d.config.enums[type.name]?.name ?? type.name) === name)
  );
}
