import { scopeRuleSchema, waysToMeet } from "../../../model/config/ScopeRule.ts";
import type { ScopeKeys } from "./ModelScopes.ts";

/**
 * The faults in a scope rule. A misspelt scope would silently close its field to every credential.
 */
export function faultsOfScopeRule(place: string, rule: unknown, config: ScopeKeys): string[] {
  if (rule === undefined) return [];
  const defined = config.credentials?.scopes;
  if (!defined) return [`${place}: there are no scopes. Define them in config.credentials.scopes.`];
  const { data, error } = scopeRuleSchema.safeParse(rule);
  if (error) return [`${place}: ${error.issues[0]!.message}`];
  return waysToMeet(data)
    .flat()
    .filter((scope) => !Object.hasOwn(defined, scope))
    .map((scope) => `${place}: config.credentials.scopes has no scope "${scope}".`);
}
