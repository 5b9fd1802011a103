import { type GatewayConfig, SetupError } from "trellis-gateway";
import type { Platform } from "../Platform.ts";

type Config = GatewayConfig<Platform>;

/** Other origins send a token or a key. The cookie is for the platform's own page alone. */
export function readCors({ TRELLIS_CORS_ORIGINS: text }: NodeJS.ProcessEnv): Config["cors"] {
  return text ? { origins: text === "*" ? text : split(text) } : undefined;
}

export function readTrustProxy({
  TRELLIS_TRUST_PROXY: text,
}: NodeJS.ProcessEnv): Config["trustProxy"] {
  if (!text) return undefined;
  return /^\d+$/.test(text) ? Number(text) : split(text);
}

export function readCostPerMinute({ TRELLIS_COST_PER_MINUTE: text }: NodeJS.ProcessEnv): number {
  if (!text) return 500_000;
  if (/^[1-9]\d{0,13}$/.test(text)) return Number(text);
  throw new SetupError(
    `TRELLIS_COST_PER_MINUTE must be a whole number above 0, and it is "${text}".`,
  );
}

function split(text: string): string[] {
  return text.split(/[\s,]+/).filter(Boolean);
}
