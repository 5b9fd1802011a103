import { createCipheriv, createDecipheriv, createHmac, randomBytes } from "node:crypto";

const CIPHER = "aes-256-gcm";
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

/**
 * One caller's `Idempotency-Key`, bound to one request. A request may hold a password and a
 * response a token, so all that is stored is hashed or encrypted with the key, and the key itself
 * is not stored. Only the same request can decrypt the response.
 */
export class IdempotencyKey {
  /** What the attempt is stored under. */
  readonly name: string;
  /** Tells a retry from a different request with the same key. */
  readonly requestHash: string;
  readonly #secret: Buffer;

  constructor(owner: string, key: string, request: Buffer) {
    const derive = (purpose: string, data: Buffer | string = ""): Buffer =>
      createHmac("sha256", key)
        .update(JSON.stringify([purpose, owner]))
        .update(data)
        .digest();
    this.name = derive("name").toString("base64url");
    this.requestHash = derive("fingerprint", request).toString("base64url");
    this.#secret = derive("secret", request);
  }

  encrypt(text: string): string {
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv(CIPHER, this.#secret, nonce);
    const parts = [nonce, cipher.update(text), cipher.final(), cipher.getAuthTag()];
    return Buffer.concat(parts).toString("base64");
  }

  decrypt(encrypted: string): string {
    const bytes = Buffer.from(encrypted, "base64");
    const decipher = createDecipheriv(CIPHER, this.#secret, bytes.subarray(0, NONCE_BYTES));
    decipher.setAuthTag(bytes.subarray(-TAG_BYTES));
    const text = decipher.update(bytes.subarray(NONCE_BYTES, -TAG_BYTES));
    return Buffer.concat([text, decipher.final()]).toString();
  }
}
