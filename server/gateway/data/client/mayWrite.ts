const READING = /^[\s(]*(select|with|values|show)\b/i;
/** What follows a semicolon is another statement, which may be anything. */
const WRITING = /\b(insert|delete|merge|into|(?<!\b(for|key)\s+)update)\b|;\s*\S/i;

/**
 * Whether the SQL of a `$queryRaw` might write. It errs towards yes, but cannot see into functions.
 */
export function mayWrite({ strings }: { strings: readonly string[] }): boolean {
  const text = strings.join(" ");
  return !READING.test(text) || WRITING.test(text);
}
