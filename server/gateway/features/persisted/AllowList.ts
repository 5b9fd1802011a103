import { hash } from "node:crypto";
import { parse, print, visit } from "graphql";
import { LRUCache } from "lru-cache";

/**
 * The operations that may run, recognized however a client prints them. Clients differ in white
 * space, in the order of fragments, and in the `__typename`s that they add, and none of those
 * changes what is read.
 */
export class AllowList {
  readonly #forms = new Set<string>();
  /** The longest that any printing of a listed operation could be. A longer text is not parsed. */
  #maxLength = 0;
  readonly #passed = new LRUCache<string, true>({
    maxSize: 2_000_000,
    sizeCalculation: (_, text) => text.length + 1,
  });

  constructor(texts: Iterable<string>) {
    for (const text of texts) {
      this.#forms.add(canonicalForm(text));
      const printed = print(parse(text));
      this.#maxLength = Math.max(this.#maxLength, text.length, 4 * printed.length + 1000);
    }
  }

  has(text: string): boolean {
    if (text.length > this.#maxLength) return false;
    if (this.#passed.get(text)) return true;
    try {
      if (!this.#forms.has(canonicalForm(text))) return false;
    } catch {
      // What does not parse is not listed.
      return false;
    }
    this.#passed.set(text, true);
    return true;
  }
}

/**
 * A hash of the syntax tree. It avoids `print`, whose time is cubic in the depth of untrusted text.
 */
function canonicalForm(text: string): string {
  const { definitions } = visit(parse(text, { noLocation: true }), {
    Field: ({ name, alias, directives }) =>
      name.value === "__typename" && !alias && !directives?.length ? null : undefined,
    StringValue: (node) => ({ ...node, block: false }),
  });
  return hash(
    "sha256",
    definitions
      .map((node) => JSON.stringify(node))
      .sort()
      .join(),
  );
}
