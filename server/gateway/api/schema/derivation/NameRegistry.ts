import { SetupError } from "../../../errors/SetupError.ts";
import type { Enum, Model } from "../../../model/datamodel/Datamodel.ts";

type Owner = Model | Enum;
type Namespace = "type" | "query" | "mutation" | "subscription";

const VERBS: Record<Namespace, string> = {
  type: "need the type name",
  query: "be queried as",
  mutation: "have the mutation",
  subscription: "have the subscription",
};

/** Registers each derived GraphQL name, and explains a clash in terms of the Prisma schema. */
export class NameRegistry {
  readonly #owners = new Map<string, Owner>();

  register(namespace: Namespace, name: string, owner: Owner): string {
    const key = `${namespace} ${name}`;
    const rival = this.#owners.get(key);
    if (!rival) {
      this.#owners.set(key, owner);
      return name;
    }
    const [first, second] = [kindOf(rival), kindOf(owner)];
    const parties =
      first === second
        ? `${first}s ${rival.name} and ${owner.name}`
        : `${first} ${rival.name} and ${second} ${owner.name}`;
    const example = owner.name.replace(/s$/, "") + (second === "model" ? "Set" : "Kind");
    throw new SetupError(
      `${owner.location}: ${parties} would both ${VERBS[namespace]} "${name}".\n` +
        `Rename one in trellis.config.ts, for example  ${second}s: { ${owner.name}: { name: "${example}" } }`,
    );
  }
}

function kindOf(owner: Owner): "model" | "enum" {
  return "values" in owner ? "enum" : "model";
}
