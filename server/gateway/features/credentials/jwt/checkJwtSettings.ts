import { SetupError } from "../../../errors/SetupError.ts";
import type { ClaimRule } from "./ClaimRule.ts";
import type { JwtSettings } from "./JwtConfig.ts";

const MIN_DISTINCT_CHARACTERS = 8;
const LOOPBACK = /^(localhost|127\.\d+\.\d+\.\d+|\[::1\])$/;
const ADVICE = "Make one with  openssl rand -base64 48";

/**
 * Checks the settings and returns them. If `secret` is a function, it is replaced by its result, so
 * that it runs only once.
 */
export function readJwtSecret(given: JwtSettings): JwtSettings {
  const jwt =
    typeof given.secret === "function"
      ? { ...given, secret: given.secret() as string | undefined }
      : given;
  checkJwtSettings(jwt);
  return jwt;
}

/** Checks what the environment supplies, and returns what tokens are verified against. */
export function checkJwtSettings(jwt: JwtSettings): Uint8Array<ArrayBuffer> | URL {
  const usesJwks = "jwksUrl" in jwt;
  const given = usesJwks
    ? jwt.jwksUrl
    : typeof jwt.secret === "function"
      ? jwt.secret()
      : jwt.secret;
  const source = typeof given === "string" ? given : "";

  const faults = Object.entries({
    issuer: faultOfRule(jwt.issuer),
    audience: faultOfRule(jwt.audience),
    ...Object.fromEntries(
      Object.entries(jwt.claims).map(([name, rule]) => [`claims.${name}`, faultOfRule(rule)]),
    ),
    jwksUrl: usesJwks && faultOfUrl(source),
    secret: !usesJwks && faultOfSecret(source, jwt.algorithms),
  }).flatMap(([key, fault]) => (fault ? `config.credentials.jwt.${key} ${fault}` : []));
  if (faults.length > 0) throw new SetupError(faults.join("\n"));
  return usesJwks ? new URL(source) : new TextEncoder().encode(source);
}

function faultOfRule(rule: ClaimRule): string | undefined {
  const values = [rule].flat();
  if (values.length === 0) return "is an empty list.";
  if (!values.some((value) => value === undefined || value === "")) return undefined;
  return Array.isArray(rule) ? "lists a value that is missing." : "is missing.";
}

function faultOfUrl(text: string): string | undefined {
  if (!text) return "is missing.";
  if (!URL.canParse(text)) return "is not a URL.";
  const { protocol, hostname } = new URL(text);
  const isSafe = protocol === "https:" || (protocol === "http:" && LOOPBACK.test(hostname));
  return isSafe ? undefined : "must be an https URL, or whoever is on the way could swap the keys.";
}

/**
 * What is wrong with a secret, if anything. RFC 7518 requires a key as long as the hash. Randomness
 * cannot be tested, so only obvious repetition is refused.
 */
function faultOfSecret(secret: string, algorithms: readonly string[]): string | undefined {
  if (!secret) return `is missing. ${ADVICE}`;
  const minBytes = Math.max(...algorithms.map((name) => Number(name.slice("HS".length)) / 8));
  const bytes = Buffer.byteLength(secret);
  if (bytes < minBytes) return `is weak: it has ${bytes} bytes and needs ${minBytes}. ${ADVICE}`;
  const repeats = (secret + secret).indexOf(secret, 1) < secret.length;
  if (repeats || new Set(secret).size < MIN_DISTINCT_CHARACTERS)
    return `is weak: it repeats itself. ${ADVICE}`;
  return undefined;
}
