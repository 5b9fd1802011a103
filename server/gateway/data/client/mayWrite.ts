const READING = /^[\s(]*(select|with|values|show)\b/i;
const WRITING = /\b(insert|delete|merge|into|(?<!\b(for|key)\s+)update)\b/i;

/**
 * Whether the SQL of a `$queryRaw` might write. It errs towards yes, but cannot see into functions.
 */
export function mayWrite(query: TemplateStringsArray | { strings: readonly string[] }): boolean {
  const text = ("strings" in query ? query.strings : query).join(" ");
  return !READING.test(text) || WRITING.test(text);
}
