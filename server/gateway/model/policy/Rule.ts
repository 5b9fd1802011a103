import type { ScopeRule, Scopes } from "../config/ScopeRule.ts";
import type { Model } from "../datamodel/Datamodel.ts";

/** One function from the config, or one of its rules about scopes. */
export interface Condition {
  /** Its place in the config, for errors. */
  name: string;
  model: Model;
  evaluate: (viewer: unknown, scopes: Scopes) => unknown;
  /** Set if the condition is about scopes, so that a refusal can name them. */
  needs?: ScopeRule;
}

/** An access rule: a constant that is known at start-up, or conditions that must all hold. */
export type Rule = boolean | readonly Condition[];

export function allOf(...rules: (Rule | undefined)[]): Rule {
  if (rules.includes(false)) return false;
  const conditions = new Set(rules.flatMap((rule) => (typeof rule === "object" ? rule : [])));
  return conditions.size === 0 || [...conditions];
}
