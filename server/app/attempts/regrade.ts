import type { Db } from "trellis-gateway";
import type { Assignment, Attempt } from "../../../prisma/generated/client.ts";
import type { Platform } from "../Platform.ts";
import { formativeScore, meanScore, type Scores } from "./scoring.ts";
import { toPools } from "./toPools.ts";

/**
 * Scores a student's latest attempt from its answers, and their grade from all their attempts.
 * Unguarded: no rule lets a student write their own score.
 */
export async function regrade(
  { $unguarded: db }: Db<Platform>,
  { mode }: Assignment,
  { attemptId, assignmentId, userId, number }: Attempt,
): Promise<Attempt> {
  const key = { assignmentId, userId };
  const outline = await db.assignmentItem.findMany({
    where: { assignmentId },
    orderBy: { position: "asc" },
    select: {
      type: true,
      depth: true,
      numToSelect: true,
      attempts: { where: key, select: { number: true } },
      questions: {
        select: {
          answers: {
            where: { attempt: key },
            select: { score: true, attempt: { select: { number: true } } },
          },
        },
      },
    },
  });

  type Item = (typeof outline)[number];
  const isLatest = (attempt: { number: number }): boolean => attempt.number === number;
  const latestScores = ({ questions }: Item): Scores =>
    questions.map(({ answers }) => answers.find(({ attempt }) => isLatest(attempt))?.score ?? 0);
  const bestScores = ({ questions }: Item): Scores =>
    questions.map(({ answers }) => Math.max(0, ...answers.map(({ score }) => score)));

  const drawn = outline.filter(({ attempts }) => attempts.some(isLatest));
  const attempt = await db.attempt.update({
    where: { attemptId },
    data: { score: meanScore(drawn.map(latestScores)) },
  });

  const score =
    mode === "summative"
      ? (await db.attempt.aggregate({ where: key, _max: { score: true } }))._max.score!
      : formativeScore(
          toPools(outline).map(({ count, documents }) => ({
            count,
            documents: documents.filter(({ attempts }) => attempts.length > 0).map(bestScores),
          })),
        );
  await db.grade.update({
    where: { assignmentId_userId: key },
    data: { score, numAttempts: number },
  });
  return attempt;
}
