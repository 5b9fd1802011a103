import type { ModelConfig } from "trellis-gateway";
import { z } from "zod";
import type { Prisma } from "../../../prisma/generated/client.ts";
import { attended, taught } from "../courses/courseRules.ts";
import { nameSchema } from "../nameSchema.ts";
import type { Platform, Viewer } from "../Platform.ts";

export const maxAttemptsSchema = z.int().min(0, "It cannot be negative. 0 is no limit.");

const asTeacher = (viewer: Viewer | null): Prisma.AssignmentWhereInput | null =>
  viewer && { course: taught(viewer) };

/** A student sees nothing before they start, and of a bank only what they drew. */
const shownItem = (viewer: Viewer): Prisma.AssignmentItemWhereInput => ({
  OR: [
    { assignment: { course: taught(viewer) } },
    { attempts: { some: { userId: viewer.userId } } },
  ],
});

const keyHolder = (viewer: Viewer | null): Prisma.AssignmentQuestionWhereInput | null =>
  viewer && { item: { assignment: { course: taught(viewer) } } };

export const assignmentModel: ModelConfig<Platform, "Assignment"> = {
  read: (viewer) => viewer && { course: attended(viewer) },
  update: asTeacher,
  delete: asTeacher,
  fields: { except: ["sourceId", "images"] },
  writable: ["name", "closesAt", "maxAttempts"],
  fieldRules: { source: { read: asTeacher } },
  validate: { name: nameSchema, maxAttempts: maxAttemptsSchema },
  scopes: { read: "courses:read", write: "courses:write", fields: { source: "courses:read" } },
};

export const assignmentItemModel: ModelConfig<Platform, "AssignmentItem"> = {
  read: (viewer) => viewer && shownItem(viewer),
  fields: { except: ["originalId", "original", "attempts"] },
  scopes: "courses:read",
};

export const assignmentQuestionModel: ModelConfig<Platform, "AssignmentQuestion"> = {
  read: (viewer) => viewer && { item: shownItem(viewer) },
  fieldRules: {
    correctChoice: { read: keyHolder },
    correctNumber: { read: keyHolder },
    tolerance: { read: keyHolder },
  },
  scopes: {
    read: "courses:read",
    fields: {
      correctChoice: "courses:read",
      correctNumber: "courses:read",
      tolerance: "courses:read",
    },
  },
};
