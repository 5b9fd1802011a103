import { createHash } from "node:crypto";
import { fileTypeFromBuffer } from "file-type";
import type { Image } from "../../../prisma/generated/client.ts";
import { invalidArgument } from "../invalidArgument.ts";

/** SVG is not among them, since it can hold a script. */
const MIME_TYPES = ["image/png", "image/jpeg", "image/gif", "image/webp", "image/avif"];

/** An image's columns. They come from its bytes, whatever name and type it was sent with. */
export async function describeImage(
  bytes: Image["bytes"],
): Promise<Pick<Image, "bytes" | "mimeType" | "sizeBytes" | "sha256">> {
  const mimeType = (await fileTypeFromBuffer(bytes).catch(() => undefined))?.mime;
  if (!mimeType || !MIME_TYPES.includes(mimeType)) {
    throw invalidArgument("file", "It must be a PNG, JPEG, GIF, WebP or AVIF image.");
  }
  const sha256 = createHash("sha256").update(bytes).digest("hex");
  return { bytes, mimeType, sizeBytes: bytes.length, sha256 };
}
