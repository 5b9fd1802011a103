import type { Question } from "../questions/Question.ts";

/** A document and its questions as plain text, to compare or to copy from. */
export function sourceText(body: string, questions: Question[]): string {
  const listed = questions.map((question, index) => {
    const { kind, prompt, choices, correctChoice, correctNumber, tolerance } = question;
    const answers =
      kind === "choice"
        ? choices.map((choice, place) => `(${place === correctChoice ? "x" : " "}) ${choice}`)
        : [`= ${correctNumber ?? "?"} ± ${tolerance ?? 0}`];
    return [`Question ${index + 1}: ${prompt}`, ...answers].join("\n");
  });
  return [body, ...listed].join("\n\n");
}
