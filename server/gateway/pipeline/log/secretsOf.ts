import type { GraphQLParams } from "graphql-yoga";

/** Shorter text would match by chance, and leave a message unreadable. */
const MIN_LENGTH = 4;
const MAX_SECRETS = 200;
const STRING_LITERAL = /"((?:[^"\\\n]|\\.)*)"/g;

const known = new WeakMap<Request, string[]>();

/** The text that a client sent and that a log must not show, the longest first. */
export function secretsOf(request: Request, { query, variables }: GraphQLParams = {}): string[] {
  let secrets = known.get(request);
  if (secrets) return secrets;

  const found = new Set<string>();
  const pending: unknown[] = [
    ["authorization", "cookie", "x-api-key"].map((name) =>
      request.headers.get(name)?.split(/[ ;=]/),
    ),
    variables,
    typeof query === "string" && Array.from(query.matchAll(STRING_LITERAL), ([, text]) => text),
  ];
  // The list grows as it is walked, so that no depth of input can overflow the stack.
  for (const value of pending) {
    if (typeof value === "string" && value.length >= MIN_LENGTH) found.add(value);
    if (found.size >= MAX_SECRETS) break;
    if (Array.isArray(value) || isPlainObject(value))
      for (const item of Object.values(value)) pending.push(item);
  }
  known.set(request, (secrets = [...found].sort((a, b) => b.length - a.length)));
  return secrets;
}

function isPlainObject(value: unknown): value is object {
  if (typeof value !== "object" || value === null) return false;
  return [Object.prototype, null].includes(Object.getPrototypeOf(value) as object | null);
}
