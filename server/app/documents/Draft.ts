import { z } from "zod";
import type { Question } from "../../../prisma/generated/client.ts";

/** A question, apart from where it is kept. */
export type QuestionDraft = Omit<Question, "questionId" | "contentId" | "position">;

/** All that a save writes. */
export interface Draft {
  body: string;
  questions: QuestionDraft[];
}

export const MAX_QUESTIONS = 50;

const text = (what: string, maxLength: number): z.ZodString =>
  z.string().max(maxLength, `${what} can have at most ${maxLength} characters.`);
const filled = (what: string, maxLength: number): z.ZodString =>
  text(what, maxLength).regex(/\S/, `${what} cannot be blank.`);

const prompt = filled("A prompt", 5000);

const choiceQuestion = z
  .object({
    kind: z.literal("choice"),
    prompt,
    choices: z
      .array(filled("A choice", 1000), "A choice question needs choices.")
      .min(2, "A question needs at least 2 choices.")
      .max(10, "A question can have at most 10 choices."),
    correctChoice: z.int("A choice question needs its right choice."),
  })
  .refine(({ choices, correctChoice }) => correctChoice in choices, {
    path: ["correctChoice"],
    message: "It must be the index of a choice, from 0.",
  })
  .transform((question) => ({ ...question, correctNumber: null, tolerance: null }));

const numberQuestion = z
  .object({
    kind: z.literal("number"),
    prompt,
    correctNumber: z.number("A number question needs its right answer."),
    tolerance: z.number().min(0, "A tolerance cannot be negative.").nullish(),
  })
  .transform((question) => ({
    ...question,
    tolerance: question.tolerance ?? 0,
    choices: [],
    correctChoice: null,
  }));

export const bodySchema = text("A document", 200_000);

/** It drops what belongs to the other kind, so a form can send all its fields. */
export const questionsSchema: z.ZodType<QuestionDraft[]> = z
  .array(z.discriminatedUnion("kind", [choiceQuestion, numberQuestion]))
  .max(MAX_QUESTIONS, `A document can have at most ${MAX_QUESTIONS} questions.`);
