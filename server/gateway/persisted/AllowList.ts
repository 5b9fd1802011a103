import { parse, print, visit } from "graphql";
import { LRUCache } from "lru-cache";

/**
 * Knows an operation however a client prints it. Clients differ in white space, in the order of
 * fragments, and in the `__typename`s that they add, and none of those changes what is read.
 */
export class AllowList {
  readonly #forms = new Set<string>();
  /** No printing of a listed operation is longer, so a longer text is refused unread. */
  #maxLength = 0;
  readonly #passed = new LRUCache<string, true>({
    maxSize: 2_000_000,
    sizeCalculation: (_, text) => text.length + 1,
  });

  constructor(texts: Iterable<string>) {
    for (const text of texts) {
      const form = canonicalForm(text);
      this.#forms.add(form);
      this.#maxLength = Math.max(this.#maxLength, text.length, 4 * form.length + 1000);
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

function canonicalForm(text: string): string {
  const { definitions } = visit(parse(text, { noLocation: true }), {
    Field: ({ name, alias, directives }) =>
      name.value === "__typename" && !alias && !directives?.length ? null : undefined,
    StringValue: (node) => ({ ...node, block: false }),
  });
  return definitions.map(print).sort().join("\n");
}
