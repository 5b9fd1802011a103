import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import iconv from "iconv-lite";
import { SetupError } from "../../errors/SetupError.ts";

/** A line up to its comment, in the syntax of a schema or config, a .env or a migration. */
const BEFORE_COMMENT = /^(?:"[^"]*"|'[^']*'|[^"'])*?(?<!\S)(?=\/\/|\/?\*|#|--)/;

/** Reads a file as editors and shells save it, into text with `\n` line ends and no byte-order mark. */
export function readTextFile(path: string): string {
  return decode(readFileSync(path), path).replace(/\r\n?/g, "\n");
}

function decode(bytes: Buffer, path: string): string {
  // UTF-16 has a zero in each ASCII character. iconv-lite works out the byte order.
  const zeros = bytes.reduce((count, byte) => count + Number(byte === 0), 0);
  if (zeros > bytes.length / 8) return iconv.decode(bytes, "utf-16");
  if (isUtf8(bytes)) return iconv.decode(bytes, "utf-8");

  // A code page can only be guessed. That will do for a comment, but not for a name or a password.
  const lines = bytes
    .toString("latin1")
    .replace(/^\xef\xbb\xbf/, "")
    .split(/\r\n?|\n/);
  const decoded = lines.map((line, index) => {
    const own = Buffer.from(line, "latin1");
    if (isUtf8(own)) return own.toString();
    if (isUtf8(own.subarray(0, BEFORE_COMMENT.exec(line)?.[0].length)))
      return iconv.decode(own, "windows-1252");
    throw new SetupError(`${path}:${index + 1}: this line is not UTF-8. Save the file as UTF-8.`);
  });
  return decoded.join("\n");
}
