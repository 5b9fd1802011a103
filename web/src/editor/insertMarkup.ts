import type { Markup } from "./formats.ts";
import { planMarkup } from "./planMarkup.ts";

/** Changes the field as typing would, so that its `onChange` runs and Undo still works. */
export function insertMarkup(field: HTMLTextAreaElement, markup: Markup): void {
  const { value, selectionStart: start, selectionEnd: end } = field;
  const { text, select } = planMarkup(value, start, end, markup);
  field.focus();
  // Deprecated, but nothing else adds to the browser's undo history. A hidden field has no focus.
  if (document.activeElement !== field || !document.execCommand("insertText", false, text)) {
    field.setRangeText(text, start, end);
    field.dispatchEvent(new Event("input", { bubbles: true }));
  }
  field.setSelectionRange(start + select[0], start + select[1]);
}
