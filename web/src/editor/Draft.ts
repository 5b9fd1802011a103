import { isUuid, type Uuid } from "trellis-gateway/wire";
import {
  type DocumentTextFragment,
  isQuestionKind,
  type QuestionKind,
} from "../generated/hooks.ts";
import { parseNumber } from "../questions/parseNumber.ts";
import type { Question } from "../questions/Question.ts";

/** A question as it is being typed. It keeps the fields of both kinds, so a change of kind loses none. */
export interface QuestionDraft {
  kind: QuestionKind;
  prompt: string;
  choices: string[];
  correctChoice: number | null;
  correctNumber: string;
  tolerance: string;
}

export interface Draft {
  /** The revision that the author started from. */
  baseRevision: number;
  body: string;
  questions: QuestionDraft[];
}

export const BLANK_QUESTION: QuestionDraft = {
  kind: "choice",
  prompt: "",
  choices: ["", ""],
  correctChoice: null,
  correctNumber: "",
  tolerance: "",
};

export function toDraft({ revision, body, questions }: DocumentTextFragment): Draft {
  return {
    baseRevision: revision,
    body,
    questions: questions.nodes.map((question) => ({
      kind: question.kind,
      prompt: question.prompt,
      choices: question.choices.length > 0 ? [...question.choices] : BLANK_QUESTION.choices,
      correctChoice: question.correctChoice,
      correctNumber: String(question.correctNumber ?? ""),
      tolerance: String(question.tolerance || ""),
    })),
  };
}

export function toQuestion(draft: QuestionDraft): Question {
  return {
    ...draft,
    correctNumber: parseNumber(draft.correctNumber),
    tolerance: parseNumber(draft.tolerance),
  };
}

export function hasSameText(one: Draft, other: Draft): boolean {
  return (
    one.body === other.body && JSON.stringify(one.questions) === JSON.stringify(other.questions)
  );
}

/** The images that the text shows, which may have been pasted from another document. */
export function imageIdsOf(draft: Draft): Uuid[] {
  const ids = JSON.stringify(draft).match(/(?<=\/images\/)[\da-f-]{36}/g) ?? [];
  return [...new Set(ids)].filter((id) => isUuid(id));
}

/** For what comes back from storage, where another version of the app may have put it. */
export function isDraft(value: unknown): value is Draft {
  const { baseRevision, body, questions } = (value ?? {}) as Partial<Draft>;
  return (
    typeof baseRevision === "number" &&
    typeof body === "string" &&
    Array.isArray(questions) &&
    questions.every(
      (question: Partial<QuestionDraft> | null) =>
        isQuestionKind(question?.kind) &&
        Array.isArray(question.choices) &&
        [question.prompt, question.correctNumber, question.tolerance, ...question.choices].every(
          (text) => typeof text === "string",
        ),
    )
  );
}
