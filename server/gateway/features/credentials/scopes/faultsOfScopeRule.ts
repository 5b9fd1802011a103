import { scopeRuleSchema, waysToMeet } from "../../../model/config/ScopeRule.ts";
import type { ScopeKeys } from "./ModelScopes.ts";

/** A misspelt scope would close its field to every credential, and no one would know why. */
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
