/** Scrolls the preview to the question that has the focus, or as far into the text as the caret is. */
export function followCaret(source: HTMLElement, preview: HTMLElement): void {
  const field = document.activeElement;
  const questionsOf = (pane: HTMLElement): HTMLElement[] => [
    ...pane.querySelectorAll<HTMLElement>(".mantine-Card-root[role=group]"),
  ];
  const index = questionsOf(source).findIndex((question) => question.contains(field));
  const shown = questionsOf(preview);

  if (index >= 0) {
    preview.scrollTo({ top: shown[index]?.offsetTop ?? preview.scrollHeight });
  } else if (field instanceof HTMLTextAreaElement && field.value) {
    const textHeight = shown[0]?.offsetTop ?? preview.scrollHeight;
    const caret = (textHeight * field.selectionStart) / field.value.length;
    // It stays still while the place is well in view.
    const margin = preview.clientHeight / 5;
    const lowest = caret - preview.clientHeight + margin;
    preview.scrollTo({ top: Math.min(Math.max(preview.scrollTop, lowest), caret - margin) });
  }
}
