import SchemaBuilder, {
  type PothosInputFieldConfig,
  type PothosOutputFieldConfig,
  type SchemaTypes,
  unwrapInputFieldType,
} from "@pothos/core";
import pluginName, { PothosValidationPlugin } from "@pothos/plugin-validation";

/**
 * Pothos's validation plug-in walks, for each field, every input type that its arguments lead to.
 * Relation filters lead to all models, so 400 of them took most of a minute. This one remembers
 * which input types validate nothing, and leaves the fields that take only those alone.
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

const { allowPluginReRegistration } = SchemaBuilder;
SchemaBuilder.allowPluginReRegistration = true;
SchemaBuilder.registerPlugin(pluginName, LinearValidationPlugin);
SchemaBuilder.allowPluginReRegistration = allowPluginReRegistration;
