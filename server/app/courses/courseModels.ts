import type { ModelConfig } from "trellis-gateway";
import type { Prisma } from "../../../prisma/generated/client.ts";
import { nameSchema } from "../nameSchema.ts";
import type { Platform, Viewer } from "../Platform.ts";
import { attended, taught } from "./courseRules.ts";

const asTeacher = (viewer: Viewer | null): Prisma.CourseWhereInput | null =>
  viewer && taught(viewer);

export const courseModel: ModelConfig<Platform, "Course"> = {
  read: (viewer) => viewer && attended(viewer),
  create: asTeacher,
  update: asTeacher,
  delete: asTeacher,
  mutations: ["update", "delete"],
  inputs: { only: ["name"] },
  writable: ["name", "joinCode"],
  fieldRules: { teacherId: { create: true }, joinCode: { read: asTeacher } },
  validate: { name: nameSchema },
  // `liveCourse` is the gradebook: it follows whatever its selection reads.
  subscriptions: true,
  scopes: { read: "courses:read", write: "courses:write", fields: { joinCode: "courses:read" } },
};

export const enrollmentModel: ModelConfig<Platform, "Enrollment"> = {
  read: (viewer) => viewer && { OR: [{ course: taught(viewer) }, { userId: viewer.userId }] },
  // A student who could leave and come back would wipe their scores, and start their attempts anew.
  delete: (viewer) =>
    viewer && { OR: [{ course: taught(viewer) }, { userId: viewer.userId, grades: { none: {} } }] },
  scopes: { read: "courses:read", write: "courses:write" },
};
