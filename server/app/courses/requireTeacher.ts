import { type Context, GatewayError } from "trellis-gateway";
import { requireViewer } from "../accounts/requireViewer.ts";
import { isSameId } from "../isSameId.ts";
import type { Id, Platform } from "../Platform.ts";

/** A course that the viewer cannot read is `NOT_FOUND`, as if absent. */
export async function requireTeacher(ctx: Context<Platform>, courseId: Id): Promise<void> {
  const { userId } = requireViewer(ctx);
  const { teacherId } = await ctx.db.course.findUniqueOrThrow({
    where: { courseId },
    select: { teacherId: true },
  });
  if (!isSameId(teacherId, userId)) {
    throw new GatewayError("FORBIDDEN", "Only the course's teacher may do this.");
  }
}
