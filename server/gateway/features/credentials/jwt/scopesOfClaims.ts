import type { JWTPayload } from "jose";
import { BadCredential } from "../../../pipeline/request/BadCredential.ts";

/**
 * The scopes on which a token's claims agree, or `null` if none of them narrows it.
 *
 * No claim adds to another. Auth0's `permissions`, for one, are all that the user has, while its
 * `scope` is what the user let this app do.
 *
 * @param defined The config's scopes.
 */
export function scopesOfClaims(
  { scope, scp, permissions }: JWTPayload,
  defined: ReadonlySet<string>,
): readonly string[] | null {
  // These two have other uses, so they count only where they speak of this API.
  const limits = [scp, permissions]
    .map((claim) => namesIn(claim, defined))
    .filter((names) => names.some((name) => defined.has(name)));
  const granted = scope === undefined ? limits[0] : parseScope(scope);
  const isAgreed = (name: string): boolean =>
    !defined.has(name) || limits.every((names) => names.includes(name));
  return granted?.filter(isAgreed) ?? null;
}

/** RFC 8693 has the names in one string. Some issuers send a list. */
function parseScope(scope: unknown): readonly string[] {
  if (typeof scope === "string") return scope.split(" ").filter(Boolean);
  if (Array.isArray(scope) && scope.every((name) => typeof name === "string")) return scope;
  throw new BadCredential('The token has no valid "scope" claim.');
}

/** Lenient, because no standard gives these claims a form, and a name that is missed narrows nothing. */
function namesIn(claim: unknown, defined: ReadonlySet<string>): string[] {
  return [claim]
    .flat()
    .flatMap((text) => (typeof text === "string" ? text.split(/\s+/) : []))
    .flatMap((name) => (defined.has(name) ? name : name.split(",")))
    .filter(Boolean);
}
