import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import iconv from "iconv-lite";

/** Reads a file as editors and shells save it, into text with `\n` line ends and no byte-order mark. */
export function readTextFile(path: string): string {
  const bytes = readFileSync(path);
  return iconv.decode(bytes, encodingOf(bytes)).replace(/\r\n?/g, "\n");
}

function encodingOf(bytes: Buffer): "utf-16" | "utf-8" | "windows-1252" {
  // No other text holds a zero byte. iconv-lite works out the byte order, with or without a mark.
  if (bytes.includes(0)) return "utf-16";
  return isUtf8(bytes) ? "utf-8" : "windows-1252";
}
