import { randomBytes, randomUUID } from "node:crypto";
import { existsSync, linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { SetupError } from "trellis-gateway";
import { dataPath } from "../dataPath.ts";

const MIN_LENGTH = 32;

let key: string | undefined;

/** Made at first use, so that loading the config, to print the schema say, writes nothing. */
export function signingKey(): string {
  return (key ??= loadSecret());
}

function loadSecret(): string {
  const given = process.env.TRELLIS_TOKEN_SECRET;
  if (given) return checked(given, "TRELLIS_TOKEN_SECRET");
  // A secret that is made here stays on this disk, where no other instance would find it.
  if (process.env.DATABASE_URL || process.env.NODE_ENV === "production") {
    throw new SetupError(
      "TRELLIS_TOKEN_SECRET must be set in production and with a DATABASE_URL, so that every instance signs alike. Make one with  openssl rand -base64 48",
    );
  }
  const path = dataPath("token-secret");
  if (!existsSync(path)) generateSecret(path);
  return checked(readFileSync(path, "utf8").trim(), path);
}

function checked(secret: string, source: string): string {
  if (secret.length >= MIN_LENGTH) return secret;
  throw new SetupError(`The secret in ${source} must have at least ${MIN_LENGTH} characters.`);
}

/** A link appears whole and never replaces a file, so two servers that race share one secret. */
function generateSecret(path: string): void {
  const draft = `${path}.${randomUUID()}`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(draft, randomBytes(32).toString("base64url"), { mode: 0o600 });
  try {
    linkSync(draft, path);
  } catch (error) {
    if (!existsSync(path)) throw error;
  } finally {
    rmSync(draft);
  }
}
