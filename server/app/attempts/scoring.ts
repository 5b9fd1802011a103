import type { Answer, AssignmentQuestion } from "../../../prisma/generated/client.ts";
import { invalidArgument } from "../invalidArgument.ts";
import type { Pool } from "./toPools.ts";

export type Response = Partial<Pick<Answer, "choice" | "number">>;

type Key = Pick<
  AssignmentQuestion,
  "kind" | "choices" | "correctChoice" | "correctNumber" | "tolerance"
>;

/** The scores of a document's questions. */
export type Scores = number[];

export function scoreResponse(key: Key, { choice, number }: Response): number {
  if (key.kind === "choice") {
    if (choice == null || number != null || !(choice in key.choices)) {
      throw invalidArgument(
        "choice",
        `Give a choice from 0 to ${key.choices.length - 1}, and no number.`,
      );
    }
    return Number(choice === key.correctChoice);
  }
  if (number == null || choice != null)
    throw invalidArgument("number", "Give a number, and no choice.");
  // In binary, 1.1 lies a little more than 0.1 from 1.
  const rounding = 4 * Number.EPSILON * Math.max(Math.abs(number), Math.abs(key.correctNumber!));
  return Number(Math.abs(number - key.correctNumber!) <= key.tolerance! + rounding);
}

/** With no question to answer, starting is all that there is to do. */
export function meanScore(documents: Scores[]): number {
  const scores = documents.flat();
  return scores.length === 0 ? 1 : sum(scores) / scores.length;
}

/**
 * The mean of each question's best. A select counts with the documents that suit the student best.
 *
 * @param pools The documents that the student has drawn, with each question's best.
 */
export function formativeScore(pools: Pool<Scores>[]): number {
  // Documents differ in length, so which ones raise a mean depends on that mean. Each round picks
  // for the last round's, and the last is the highest (Dinkelbach's method).
  for (let score = 0; ;) {
    const gain = (scores: Scores): number => sum(scores) - score * scores.length;
    const picked = pools.flatMap(({ count, documents }) =>
      documents.toSorted((a, b) => gain(b) - gain(a) || a.length - b.length).slice(0, count),
    );
    const next = meanScore(picked);
    if (next <= score) return score;
    score = next;
  }
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
