import {
  type PothosInputFieldConfig,
  type PothosOutputFieldConfig,
  type SchemaTypes,
  unwrapInputFieldType,
} from "@pothos/core";
import { PothosValidationPlugin } from "@pothos/plugin-validation";
import { registerPlugin } from "./registerPlugin.ts";

/** A name of its own, so that the other builders in the process keep Pothos's plug-in. */
export const VALIDATION_PLUGIN = "trellisValidation";

/**
 * Pothos's validation plug-in, made to build a schema in linear time. The original walks, for each
 * field, every input type that its arguments lead to. Relation filters lead to all models, so 400
 * of them take it most of a minute. This one remembers which input types validate nothing, and
 * skips the fields that take only those. It reads the original's private extension, so
 * package.json pins that package's minor version.
 */
class LinearValidationPlugin<Types extends SchemaTypes> extends PothosValidationPlugin<Types> {
  readonly #unvalidated = new Set<string>();

  override onOutputFieldConfig(
    field: PothosOutputFieldConfig<Types>,
  ): PothosOutputFieldConfig<Types> | null {
    const isNeeded = validates(field) || this.#leadsToValidation(Object.values(field.args));
    return isNeeded ? super.onOutputFieldConfig(field) : field;
  }

  #leadsToValidation(inputs: PothosInputFieldConfig<Types>[]): boolean {
    const seen = new Set<string>();
    for (let input = inputs.pop(); input; input = inputs.pop()) {
      const ref = unwrapInputFieldType(input.type);
      const type = this.buildCache.getTypeConfig(ref);
      if (validates(input) || validates(type)) return true;
      if (type.kind !== "InputObject" || seen.has(type.name) || this.#unvalidated.has(type.name))
        continue;
      seen.add(type.name);
      inputs.push(...Object.values(this.buildCache.getInputTypeFieldConfigs(ref)));
    }
    for (const name of seen) this.#unvalidated.add(name);
    return false;
  }
}

function validates(config: { pothosOptions: object; extensions?: object | null }): boolean {
  return (
    "validate" in config.pothosOptions || "@pothos/plugin-validation" in (config.extensions ?? {})
  );
}

registerPlugin(VALIDATION_PLUGIN, LinearValidationPlugin);
