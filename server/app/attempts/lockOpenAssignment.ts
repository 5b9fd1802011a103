import { type Db, GatewayError } from "trellis-gateway";
import type { Assignment } from "../../../prisma/generated/client.ts";
import { isOpen } from "../assignments/isOpen.ts";
import type { Id, Platform } from "../Platform.ts";

/** Whose work, on what. */
export interface GradeKey {
  assignmentId: Id;
  userId: Id;
}

/**
 * Makes one student's requests take turns, and keeps the assignment's terms from changing under
 * them. Classmates do not wait for each other. The terms and the clock are read after the wait.
 * Unguarded: a row lock takes SQL, and the demo's attempts are made with no viewer.
 */
export async function lockOpenAssignment(
  tx: Db<Platform>,
  { assignmentId, userId }: GradeKey,
): Promise<Assignment> {
  const enrolled = await tx.$unguarded.$queryRaw<unknown[]>`
    SELECT 1 FROM "Enrollment" e JOIN "Assignment" a USING ("courseId")
    WHERE a."assignmentId" = ${assignmentId} AND e."userId" = ${userId}
    FOR NO KEY UPDATE OF e FOR SHARE OF a`;
  if (enrolled.length === 0)
    throw new GatewayError("FORBIDDEN", "Only the course's students may do this.");
  const assignment = await tx.$unguarded.assignment.findUniqueOrThrow({ where: { assignmentId } });
  if (!isOpen(assignment)) throw new GatewayError("FORBIDDEN", "This assignment has closed.");
  return assignment;
}
