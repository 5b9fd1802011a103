import { useWindowEvent } from "@mantine/hooks";
import { useState } from "react";
import type { Uuid } from "trellis-gateway/wire";
import type { CombinedError } from "urql";
import { errorCode, errorIssues } from "../api/errors.ts";
import { useSaveDocumentMutation } from "../generated/hooks.ts";
import { parseNumber } from "../questions/parseNumber.ts";
import { type Draft, imageIdsOf, toQuestion } from "./Draft.ts";
import type { DraftState } from "./useDraft.ts";

/** Messages by the path of their field, such as `questions.0.prompt`. */
export type Faults = Record<string, string>;

export interface Saving {
  /** With a base revision, it saves over that one and not the draft's own. */
  save: (baseRevision?: number) => void;
  isSaving: boolean;
  faults: Faults;
  /** A failure that is neither a conflict nor a field's fault. */
  error: CombinedError | undefined;
  /** Forgets how the last save went. */
  reset: () => void;
}

export function useSave(contentId: Uuid, state: DraftState, onConflict: () => void): Saving {
  const [, saveDocument] = useSaveDocumentMutation();
  const [isSaving, setIsSaving] = useState(false);
  const [{ faults, error }, setOutcome] = useState<{ faults: Faults; error?: CombinedError }>({
    faults: {},
  });
  const { draft, isDirty } = state;

  async function save(baseRevision = draft.baseRevision): Promise<void> {
    if (isSaving || !isDirty) return;
    const unreadable = findUnreadableNumbers(draft);
    setOutcome({ faults: unreadable });
    if (Object.keys(unreadable).length > 0) return;

    setIsSaving(true);
    const { data, error } = await saveDocument({
      contentId,
      baseRevision,
      body: draft.body,
      questions: draft.questions.map(toQuestion),
      imageIds: imageIdsOf(draft),
    });
    setIsSaving(false);

    const issues = errorIssues(error).map(
      ({ path, message }) => [path.join("."), message] as const,
    );
    if (data) state.markSaved(draft, data.saveDocument.revision);
    else if (errorCode(error) === "CONFLICT") onConflict();
    else
      setOutcome(
        issues.length > 0 ? { faults: Object.fromEntries(issues) } : { faults: {}, error },
      );
  }

  // The author has asked already, and should not have to again.
  useWindowEvent("online", () => void (error?.networkError && save()));

  return {
    save: (baseRevision) => void save(baseRevision),
    isSaving,
    faults: isDirty ? faults : {},
    error: isDirty ? error : undefined,
    reset: () => setOutcome({ faults: {} }),
  };
}

/** These would reach the server as null, and a mistyped tolerance would pass for none. */
function findUnreadableNumbers({ questions }: Draft): Faults {
  const faults: Faults = {};
  for (const [index, question] of questions.entries()) {
    if (question.kind !== "number") continue;
    for (const field of ["correctNumber", "tolerance"] as const) {
      if (question[field].trim() && parseNumber(question[field]) === null) {
        faults[`questions.${index}.${field}`] = "Write a number, such as 0.25 or -3.";
      }
    }
  }
  return faults;
}
