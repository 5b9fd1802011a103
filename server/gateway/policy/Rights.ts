import { GatewayError } from "../errors/GatewayError.ts";
import { messageOf } from "../errors/messageOf.ts";
import { ALWAYS, and, constant, type Filter } from "../tree/Filter.ts";
import { parseWhere } from "../tree/parseWhere.ts";
import type { Policies } from "./Policies.ts";
import type { Condition, Rule } from "./Rule.ts";

/** What the policies mean for one viewer. Each of the config's functions runs at most once. */
export class Rights {
  readonly policies: Policies;
  readonly viewer: unknown;
  readonly isUnguarded: boolean;
  readonly #evaluated = new Map<Condition, Filter>();

  constructor(policies: Policies, viewer: unknown, { isUnguarded = false } = {}) {
    this.policies = policies;
    this.viewer = viewer ?? null;
    this.isUnguarded = isUnguarded;
  }

  /** The rows for which a rule holds. */
  where(rule: Rule): Filter {
    if (this.isUnguarded) return ALWAYS;
    if (typeof rule === "boolean") return constant(rule);
    return and(rule.map((condition) => this.#evaluate(condition)));
  }

  /** @param action As in "You may not {action}". */
  refusal(action: string): GatewayError {
    return this.viewer === null
      ? new GatewayError("UNAUTHORIZED", `Must be logged in to ${action}.`)
      : new GatewayError("FORBIDDEN", `You may not ${action}.`);
  }

  #evaluate(condition: Condition): Filter {
    let filter = this.#evaluated.get(condition);
    if (!filter) this.#evaluated.set(condition, (filter = evaluate(condition, this.viewer)));
    return filter;
  }
}

function evaluate({ name, model, evaluate }: Condition, viewer: unknown): Filter {
  const result = evaluate(viewer) ?? false;
  if (typeof result === "boolean") return constant(result);
  try {
    return parseWhere(model, result, { path: [], refuse: "undefined" });
  } catch (cause) {
    // The fault is the config's, so it goes to the log and not to the client.
    throw new Error(`${name} returned a bad condition. ${messageOf(cause)}`, { cause });
  }
}
