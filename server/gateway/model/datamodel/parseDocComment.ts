export interface DocComment {
  description: string | undefined;
  deprecationReason: string | undefined;
  /** What follows each `@trellis.`, as in `uuid(swapped)`. */
  marks: string[];
}

const MARK = /@trellis\.(\w+(?:\([^)]*\))?)/g;
const DEPRECATED = /@deprecated\b(?:\((?:reason:)?\s*"(.*)"\s*\)|:?(.*))/;
/** `@zod.string.min(1)` or `@HideField()` to the end of the line, or a `[JsonType]` before it. */
const FOREIGN = /^@\w.*|\s@[a-z]\w*(?:\.\w+)*\(.*|\s@zod\..*|^!?\[.*\](?=\s*$|\s+@)/gi;

/** Splits a `///` comment into prose, deprecation and our marks. Other tools' marks are dropped. */
export function parseDocComment(comment = ""): DocComment {
  const [deprecated, quoted, bare] = DEPRECATED.exec(comment) ?? [];
  const prose = comment
    .replace(MARK, "")
    .replace(DEPRECATED, "")
    .split("\n")
    .map((line) => line.trim().replace(FOREIGN, "").trim());
  return {
    description: prose.join("\n").trim() || undefined,
    deprecationReason: deprecated && ((quoted ?? bare)?.trim() || "No longer supported"),
    marks: Array.from(comment.matchAll(MARK), ([, mark]) => mark!.replace(/[\s"]/g, "")),
  };
}
