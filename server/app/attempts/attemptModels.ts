import type { ModelConfig } from "trellis-gateway";
import type { Prisma } from "../../../prisma/generated/client.ts";
import { taught } from "../courses/courseRules.ts";
import type { Platform, Viewer } from "../Platform.ts";

/** The student's own, and their teacher's. */
const shownGrade = (viewer: Viewer): Prisma.GradeWhereInput => ({
  OR: [{ userId: viewer.userId }, { assignment: { course: taught(viewer) } }],
});

export const gradeModel: ModelConfig<Platform, "Grade"> = {
  read: (viewer) => viewer && shownGrade(viewer),
  subscriptions: true,
  scopes: "courses:read",
};

export const attemptModel: ModelConfig<Platform, "Attempt"> = {
  read: (viewer) => viewer && { grade: shownGrade(viewer) },
  scopes: "courses:read",
};

export const answerModel: ModelConfig<Platform, "Answer"> = {
  read: (viewer) => viewer && { attempt: { grade: shownGrade(viewer) } },
  scopes: "courses:read",
};
