import type { PersonFragment } from "../generated/hooks.ts";

export function fullName({ firstNames, lastNames }: PersonFragment): string {
  return firstNames ? `${firstNames} ${lastNames}` : lastNames;
}
