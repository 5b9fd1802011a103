import type { GraphQLSchema } from "graphql";
import { SetupError } from "../../errors/SetupError.ts";
import type { ModelPolicy, Policies } from "../../model/policy/Policies.ts";
import type { Blueprint } from "./Blueprint.ts";
import { Derivation } from "./derivation/Derivation.ts";

const NOT_SERVED = {
  read: false,
  readByKey: false,
  create: false,
  update: false,
  afterUpdate: false,
  delete: false,
  mutations: [],
} satisfies Partial<ModelPolicy>;

/**
 * Derives what an adopted schema leaves room for. A model that has a type there gets nothing
 * derived unless the config names it, since derived fields would show what that type keeps back.
 */
export class DerivationBeside extends Derivation {
  readonly #adopted: GraphQLSchema;

  constructor(
    adopted: GraphQLSchema,
    builder: Derivation["builder"],
    blueprint: Omit<Blueprint, "schema">,
  ) {
    super(builder, blueprint.datamodel, blueprint.config, policiesToDerive(adopted, blueprint));
    this.#adopted = adopted;
  }

  /** No setting renames a type such as `PageInfo`, so it gives way to an adopted one. */
  override shared<T>(name: string, build: (name: string) => T): T {
    return super.shared(name, () => build(this.#adopted.getType(name) ? `Derived${name}` : name));
  }
}

/** The policies as the derived schema sees them. The guard goes by the real ones. */
function policiesToDerive(
  adopted: GraphQLSchema,
  { config, policies }: Omit<Blueprint, "schema">,
): Policies {
  const kept = new Set<string>();
  const faults = new Map<string, string>();
  for (const type of Object.values(adopted.getTypeMap())) {
    const model = type.extensions.pothosPrismaModel;
    if (typeof model !== "string") continue;
    const settings = Object.hasOwn(config.models, model) ? config.models[model] : undefined;
    if (settings?.name) continue;
    kept.add(model);
    if (!settings) {
      faults.set(
        model,
        `config.builder: the type ${type.name} serves the model ${model}, which has no rules. ` +
          `Give it some, such as  models: { ${model}: { read: true } }`,
      );
    } else if ("subscriptions" in settings && settings.subscriptions) {
      faults.set(
        model,
        `config.models.${model}.subscriptions: they need a derived type beside the builder's ` +
          `${type.name}. Name one, such as  ${model}: { name: "${model}Row" }`,
      );
    }
  }
  if (faults.size > 0) throw new SetupError([...faults.values()].join("\n"));
  return {
    ...policies,
    model: (model) =>
      kept.has(model.name) ? { ...policies.model(model), ...NOT_SERVED } : policies.model(model),
  };
}
