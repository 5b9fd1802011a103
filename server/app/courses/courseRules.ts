// Who may see a course. The rules of whatever belongs to a course are made of these.
import type { Prisma } from "../../../prisma/generated/client.ts";
import type { Viewer } from "../Platform.ts";

export const taught = ({ userId }: Viewer): Prisma.CourseWhereInput => ({ teacherId: userId });

/** As its teacher or as a student. */
export const attended = (viewer: Viewer): Prisma.CourseWhereInput => ({
  OR: [taught(viewer), { enrollments: { some: { userId: viewer.userId } } }],
});
