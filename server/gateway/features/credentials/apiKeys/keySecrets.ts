import { hash, randomBytes, timingSafeEqual } from "node:crypto";

/** After the prefix: an id, which is public and finds the row, and 192 random bits. */
const ID_AND_RANDOM = /^([\da-f]{16})_[\da-f]{48}$/;

export function generateSecret(prefix: string): { id: string; secret: string } {
  const id = randomBytes(8).toString("hex");
  return { id, secret: `${prefix}_${id}_${randomBytes(24).toString("hex")}` };
}

/** Undefined unless the text has the form of a key. */
export function idOfSecret(prefix: string, secret: string): string | undefined {
  return ID_AND_RANDOM.exec(secret.slice(prefix.length + 1))?.[1];
}

/** Plain SHA-256. A slow or salted hash would add nothing, since the secret cannot be guessed. */
export function hashSecret(secret: string): string {
  return hash("sha256", secret);
}

export function matchesHash(secret: string, hash: string): boolean {
  const [given, stored] = [Buffer.from(hashSecret(secret)), Buffer.from(hash)];
  return given.length === stored.length && timingSafeEqual(given, stored);
}
