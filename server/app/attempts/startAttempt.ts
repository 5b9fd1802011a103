import { randomInt } from "node:crypto";
import { type Db, GatewayError } from "trellis-gateway";
import type { Attempt } from "../../../prisma/generated/client.ts";
import type { Platform } from "../Platform.ts";
import { type GradeKey, lockOpenAssignment } from "./lockOpenAssignment.ts";
import { regrade } from "./regrade.ts";
import { type Pool, toPools } from "./toPools.ts";

export async function startAttempt(tx: Db<Platform>, key: GradeKey): Promise<Attempt> {
  // Unguarded: it draws from documents that the student may not see until they are drawn.
  const db = tx.$unguarded;
  const assignment = await lockOpenAssignment(tx, key);
  const { assignmentId, courseId, maxAttempts } = assignment;
  const number = (await db.attempt.count({ where: key })) + 1;
  if (maxAttempts > 0 && number > maxAttempts) {
    throw new GatewayError(
      "FORBIDDEN",
      `No attempt is left: this assignment allows ${maxAttempts}.`,
    );
  }

  const outline = await db.assignmentItem.findMany({
    where: { assignmentId },
    orderBy: { position: "asc" },
    select: { itemId: true, type: true, depth: true, numToSelect: true },
  });
  const connect = toPools(outline)
    .flatMap(draw)
    .map(({ itemId }) => ({ itemId }));
  const grade = { where: { assignmentId_userId: key }, create: { ...key, courseId } };
  const attempt = await db.attempt.create({
    data: { number, grade: { connectOrCreate: grade }, documents: { connect } },
  });
  return regrade(tx, assignment, attempt);
}

/** A select with fewer documents than its count gives them all. */
function draw<T>({ count, documents }: Pool<T>): T[] {
  const left = [...documents];
  while (left.length > count) left.splice(randomInt(left.length), 1);
  return left;
}
