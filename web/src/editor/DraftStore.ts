import { type Draft, isDraft } from "./Draft.ts";

/**
 * Keeps one document's unsaved text in the browser, twice. The tab's copy survives a reload, and
 * another tab cannot overwrite it. The profile's copy survives the tab.
 */
export class DraftStore {
  readonly #key: string;

  constructor(userId: string, contentId: string) {
    this.#key = `trellis:draft:${userId}:${contentId}`;
  }

  read(): Draft | null {
    try {
      const text = sessionStorage.getItem(this.#key) ?? localStorage.getItem(this.#key);
      const draft: unknown = JSON.parse(text ?? "null");
      if (!isDraft(draft)) return null;
      sessionStorage.setItem(this.#key, text!);
      return draft;
    } catch {
      return null;
    }
  }

  /** Null forgets the draft. False means that storage is full or switched off. */
  write(draft: Draft | null): boolean {
    try {
      if (draft) {
        const text = JSON.stringify(draft);
        sessionStorage.setItem(this.#key, text);
        localStorage.setItem(this.#key, text);
      } else {
        // The profile's copy may be another tab's by now.
        const isOurs = localStorage.getItem(this.#key) === sessionStorage.getItem(this.#key);
        if (isOurs) localStorage.removeItem(this.#key);
        sessionStorage.removeItem(this.#key);
      }
      return true;
    } catch {
      return !draft;
    }
  }
}
