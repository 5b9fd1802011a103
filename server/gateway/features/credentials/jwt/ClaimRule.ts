import { z } from "zod";
import { functionSchema } from "../../../model/config/functionSchema.ts";

/** `undefined` is a variable that is not set, which stops a gateway from starting. */
type ClaimValue = string | number | boolean | undefined;

/**
 * What a claim of a token must be: one value, any of some, or whatever a function returns `true`
 * for. A claim that is a list needs to include the value. The function gets the claim as it is, and
 * `undefined` if the token lacks it.
 */
export type ClaimRule = ClaimValue | readonly ClaimValue[] | ((claim: unknown) => boolean);

const value = z.union([z.string(), z.number(), z.boolean(), z.undefined()]);

export const claimRuleSchema: z.ZodType<ClaimRule> = z.union(
  [value, z.array(value), functionSchema<(claim: unknown) => boolean>()],
  "expected a string, a number, a boolean, a list of those, or a function",
);

export function meetsRule(claim: unknown, rule: ClaimRule): boolean {
  // Only `true` passes, since the promise of a function that is async by mistake is truthy.
  if (typeof rule === "function") return (rule(claim) as unknown) === true;
  const held: unknown[] = [claim].flat();
  return [rule].flat().some((accepted) => held.includes(accepted));
}
