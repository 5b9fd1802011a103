import { createHash } from "node:crypto";

/** In hex, as Apollo's protocol has it. */
export function sha256(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}
