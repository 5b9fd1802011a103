import { GatewayError } from "../../errors/GatewayError.ts";
import { type ScopeRule, waysToMeet } from "../config/ScopeRule.ts";

/**
 * The refusal of a credential whose scopes do not meet a rule.
 *
 * @param action As in "needs a scope to {action}".
 * @param isWholeRequest Whether nothing has run, so that the status can say so too.
 */
export function missingScope(
  scopes: ReadonlySet<string>,
  rule: ScopeRule,
  action: string,
  { isWholeRequest = false } = {},
): GatewayError {
  const ways = waysToMeet(rule).map((way) => way.filter((scope) => !scopes.has(scope)));
  const wanted = ways.map((way) => way.map((scope) => `"${scope}"`).join(" and ")).join(" or ");
  const message = ways[0]
    ? `This credential needs the ${ways[0].length > 1 ? "scopes" : "scope"} ${wanted} to ${action}.`
    : `No credential with scopes may ${action}.`;

  const enough = waysToMeet(rule)[0]?.join(" ");
  const challenge = `Bearer error="insufficient_scope"${enough ? `, scope="${enough}"` : ""}`;
  return new GatewayError("FORBIDDEN", message, {
    missingScopes: ways.flat(),
    ...(isWholeRequest && { http: { status: 403, headers: { "www-authenticate": challenge } } }),
  });
}
