import type { Db } from "trellis-gateway";
import type { Assignment } from "../../../prisma/generated/client.ts";
import { regrade } from "../attempts/regrade.ts";
import { scoreResponse } from "../attempts/scoring.ts";
import { startAttempt } from "../attempts/startAttempt.ts";
import type { Id, Platform } from "../Platform.ts";

/**
 * @param attempts As a `DemoStudent` has them. The scores are worked out as any student's are.
 * Unguarded: it reads the answer keys and writes scores, with no viewer.
 */
export async function seedAttempts(
  tx: Db<Platform>,
  assignment: Assignment,
  userId: Id,
  attempts: string[],
): Promise<void> {
  for (const marks of attempts) {
    const attempt = await startAttempt(tx, { assignmentId: assignment.assignmentId, userId });
    const { attemptId } = attempt;
    const questions = await tx.$unguarded.assignmentQuestion.findMany({
      where: { item: { attempts: { some: { attemptId } } } },
      orderBy: [{ item: { position: "asc" } }, { position: "asc" }],
      take: marks.length,
    });
    const data = questions.map((question, index) => {
      const miss = marks[index] === "+" ? 0 : 1;
      const response =
        question.kind === "choice"
          ? { choice: (question.correctChoice! + miss) % question.choices.length }
          : { number: Number(question.correctNumber!.toFixed(2)) + miss };
      const score = scoreResponse(question, response);
      return { ...response, attemptId, questionId: question.questionId, score };
    });
    await tx.$unguarded.answer.createMany({ data });
    await regrade(tx, assignment, attempt);
  }
}
