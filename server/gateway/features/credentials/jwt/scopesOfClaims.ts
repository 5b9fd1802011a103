import type { JWTPayload } from "jose";
import { BadCredential } from "../../../pipeline/request/BadCredential.ts";

/**
 * The scopes on which a token's claims agree, or `null` if none of them narrows it.
 *
 * Each claim can only narrow the scopes. Auth0's `permissions`, for one, are all that the user
 * has, while its `scope` is what the user let this app do.
 *
 * @param defined The config's scopes.
 */
export function scopesOfClaims(
  { scope, scp, permissions }: JWTPayload,
  defined: ReadonlySet<string>,
): readonly string[] | null {
  // `scp` and `permissions` have other uses, so they count only if they name one of our scopes.
  const limits = [scp, permissions]
    .map((claim) => namesIn(claim, defined))
    .filter((names) => names.some((name) => defined.has(name)));
  const granted = scope === undefined ? limits[0] : parseScope(scope);
  const isAgreed = (name: string): boolean =>
    !defined.has(name) || limits.every((names) => names.includes(name));
  return granted?.filter(isAgreed) ?? null;
}

/** Parses the `scope` claim: one string as in RFC 8693, or the list that some issuers send. */
function parseScope(scope: unknown): readonly string[] {
  if (typeof scope === "string") return scope.split(" ").filter(Boolean);
  if (Array.isArray(scope) && scope.every((name) => typeof name === "string")) return scope;
  throw new BadCredential('The token has no valid "scope" claim.');
}

/**
 * The scope names in `scp` or `permissions`. Parsing is lenient, because no standard defines these
 * claims, and a claim that is not understood would fail to restrict the token.
 */
function namesIn(claim: unknown, defined: ReadonlySet<string>): string[] {
  return [claim]
    .flat()
    .flatMap((text) => (typeof text === "string" ? text.split(/\s+/) : []))
    .flatMap((name) => (defined.has(name) ? name : name.split(",")))
    .filter(Boolean);
}
