import { z } from "zod";

/**
 * The scopes that a credential must have: one, `all` of a list, or `any` of a list. `[]` allows
 * every credential with scopes, and `false` none.
 */
export type ScopeRule<Scope extends string = string> =
  Scope | { all: readonly Scope[] } | { any: readonly Scope[] } | readonly [] | false;

/** A credential's scopes. Null for a visitor, and for a credential that has no list of them. */
export type Scopes<Scope extends string = string> = ReadonlySet<Scope> | null;

const names = z.array(z.string()).min(1);

export const scopeRuleSchema: z.ZodType<ScopeRule> = z.union(
  [
    z.string(),
    z.strictObject({ all: names }),
    z.strictObject({ any: names }),
    z.tuple([]),
    z.literal(false),
  ],
  "expected a scope, { all: [...] }, { any: [...] }, [] or false",
);

/** Each set of scopes that is enough for a rule. */
export function waysToMeet(rule: ScopeRule): (readonly string[])[] {
  if (rule === false) return [];
  if (typeof rule === "string") return [[rule]];
  if ("any" in rule) return rule.any.map((scope) => [scope]);
  return ["all" in rule ? rule.all : []];
}

/** Whether the scopes satisfy a rule. A credential with no list of scopes satisfies every rule. */
export function meets(scopes: Scopes, rule: ScopeRule): boolean {
  return scopes === null || waysToMeet(rule).some((way) => way.every((one) => scopes.has(one)));
}

export function needsNoScope(rule: ScopeRule): boolean {
  return waysToMeet(rule)[0]?.length === 0;
}
