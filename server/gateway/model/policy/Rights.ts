import { GatewayError } from "../../errors/GatewayError.ts";
import { messageOf } from "../../errors/messageOf.ts";
import { meets, type Scopes } from "../config/ScopeRule.ts";
import { nameOf } from "../datamodel/Datamodel.ts";
import { computedIn } from "../tree/computedIn.ts";
import { ALWAYS, and, constant, type Filter } from "../tree/Filter.ts";
import { parseWhere } from "../tree/parseWhere.ts";
import { missingScope } from "./missingScope.ts";
import type { Policies } from "./Policies.ts";
import type { Condition, Rule } from "./Rule.ts";

interface Options {
  scopes?: Scopes;
  isUnguarded?: boolean;
}

/**
 * What the policies mean for one viewer, within a credential's scopes. Each of the config's
 * functions runs at most once.
 */
export class Rights {
  readonly policies: Policies;
  readonly viewer: unknown;
  readonly scopes: Scopes;
  readonly isUnguarded: boolean;
  readonly #evaluated = new Map<Condition, Filter>();

  constructor(
    policies: Policies,
    viewer: unknown,
    { scopes = null, isUnguarded = false }: Options = {},
  ) {
    this.policies = policies;
    this.viewer = viewer ?? null;
    this.scopes = scopes;
    this.isUnguarded = isUnguarded;
  }

  /** The rows for which a rule holds. */
  where(rule: Rule): Filter {
    if (this.isUnguarded) return ALWAYS;
    if (typeof rule === "boolean") return constant(rule);
    return and(rule.map((condition) => this.#evaluate(condition)));
  }

  /**
   * @param action As in "You may not {action}".
   * @param rule The rule that does not hold. If that is for want of a scope, the error names it.
   */
  refusal(action: string, rule: Rule = false): GatewayError {
    const { scopes } = this;
    for (const { needs = [] as const } of typeof rule === "object" ? rule : []) {
      if (scopes && !meets(scopes, needs)) return missingScope(scopes, needs, action);
    }
    return this.viewer === null
      ? new GatewayError("UNAUTHORIZED", `Must be logged in to ${action}.`)
      : new GatewayError("FORBIDDEN", `You may not ${action}.`);
  }

  #evaluate(condition: Condition): Filter {
    let filter = this.#evaluated.get(condition);
    if (!filter) this.#evaluated.set(condition, (filter = evaluate(condition, this)));
    return filter;
  }
}

function evaluate({ name, model, evaluate }: Condition, { viewer, scopes }: Rights): Filter {
  const result = evaluate(viewer, scopes) ?? false;
  if (typeof result === "boolean") return constant(result);
  try {
    const filter = parseWhere(model, result, { path: [], refuse: "undefined", isRule: true });
    // A rule is tested on hidden rows too, of which an error from the expression would tell.
    const [computed] = computedIn(filter);
    if (computed) throw new Error(`A rule cannot test ${nameOf(computed)}, which is computed.`);
    return filter;
  } catch (cause) {
    // The fault is the config's, so it goes to the log and not to the client.
    throw new Error(`${name} returned a bad condition. ${messageOf(cause)}`, { cause });
  }
}
