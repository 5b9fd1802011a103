import { type Db, GatewayError } from "trellis-gateway";
import type { Answer, Attempt } from "../../../prisma/generated/client.ts";
import { invalidArgument } from "../invalidArgument.ts";
import type { Id, Platform } from "../Platform.ts";
import { lockOpenAssignment } from "./lockOpenAssignment.ts";
import { regrade } from "./regrade.ts";
import { type Response, scoreResponse } from "./scoring.ts";

export async function submitAnswer(
  tx: Db<Platform>,
  attempt: Attempt,
  questionId: Id,
  response: Response,
): Promise<Answer> {
  // Unguarded: it reads the answer key and writes a score, and a student may do neither.
  const db = tx.$unguarded;
  const { attemptId, assignmentId, userId, number } = attempt;
  const assignment = await lockOpenAssignment(tx, attempt);
  if ((await db.attempt.count({ where: { assignmentId, userId } })) > number) {
    throw new GatewayError("FORBIDDEN", "This attempt ended when the next one started.");
  }
  // The teacher may have lowered the maximum since it started.
  if (assignment.maxAttempts > 0 && number > assignment.maxAttempts) {
    throw new GatewayError(
      "FORBIDDEN",
      `This attempt is past the maximum of ${assignment.maxAttempts}.`,
    );
  }

  const question = await db.assignmentQuestion.findFirst({
    where: { questionId, item: { attempts: { some: { attemptId } } } },
    include: { answers: { where: { attemptId } } },
  });
  if (!question) throw invalidArgument("questionId", "It is not a question of this attempt.");
  // The score comes back at once, so a second go would make every choice question free.
  if (question.answers.length > 0) {
    throw new GatewayError(
      "CONFLICT",
      "This question has its answer. Another takes a new attempt.",
    );
  }

  const score = scoreResponse(question, response);
  const answer = await db.answer.create({ data: { ...response, attemptId, questionId, score } });
  await regrade(tx, assignment, attempt);
  return answer;
}
