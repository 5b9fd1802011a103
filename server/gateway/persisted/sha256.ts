import { createHash } from "node:crypto";

/** In hex, as Apollo's protocol has it. */
export function sha256(data: string | Uint8Array): string {
  return createHash("sha256").update(data).digest("hex");
}
