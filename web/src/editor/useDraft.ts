import { useWindowEvent } from "@mantine/hooks";
import { useEffect, useMemo, useRef, useState } from "react";
import type { EditedDocumentFragment } from "../generated/hooks.ts";
import { type Draft, hasSameText, toDraft } from "./Draft.ts";
import { DraftStore } from "./DraftStore.ts";

export interface DraftState {
  /** What the editor shows: the author's changes, or else the document. */
  draft: Draft;
  isDirty: boolean;
  /** False if the browser would not store the changes. */
  isKept: boolean;
  edit: (changes: Partial<Draft>) => void;
  discard: () => void;
  /** To call when `sent` has become `revision`. What was typed since then stays unsaved. */
  markSaved: (sent: Draft, revision: number) => void;
}

export function useDraft(document: EditedDocumentFragment): DraftState {
  const [store] = useState(() => new DraftStore(document.ownerId, document.contentId));
  const [{ changed, isKept }, setState] = useState(() => ({ changed: store.read(), isKept: true }));
  // A save or an upload ends some renders after it began.
  const latest = useRef(changed);

  const saved = useMemo(() => toDraft(document), [document]);
  const isDirty = changed !== null && !hasSameText(changed, saved);

  function keep(draft: Draft | null): void {
    latest.current = draft;
    setState({ changed: draft, isKept: store.write(draft) });
  }

  // A draft that says nothing new would pass for a conflict once the document had moved on.
  useEffect(() => {
    if (!isDirty) store.write(null);
  }, [store, isDirty, changed]);

  useWindowEvent("beforeunload", (event) => {
    if (isDirty && !isKept) event.preventDefault();
  });

  return {
    draft: isDirty ? changed : saved,
    isDirty,
    isKept,
    edit(changes) {
      const present =
        latest.current && !hasSameText(latest.current, saved) ? latest.current : saved;
      keep({ ...present, ...changes });
    },
    discard: () => keep(null),
    markSaved(sent, baseRevision) {
      const present = latest.current;
      keep(present && !hasSameText(present, sent) ? { ...present, baseRevision } : null);
    },
  };
}
