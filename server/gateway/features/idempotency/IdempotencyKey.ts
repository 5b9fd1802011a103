import { createCipheriv, createDecipheriv, createHmac, randomBytes } from "node:crypto";

const CIPHER = "aes-256-gcm";
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

/**
 * One caller's use of one key. A request may hold a password and an answer a token, so all that is
 * stored is derived from the key, which is not. Only the same request can open the answer.
 */
export class IdempotencyKey {
  readonly name: string;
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
