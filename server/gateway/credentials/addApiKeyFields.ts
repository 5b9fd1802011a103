import type { Derivation } from "../schema/Derivation.ts";

export function addApiKeyFields(_d: Derivation): void {}
