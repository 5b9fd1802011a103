import { type Extension, GatewayError } from "trellis-gateway";
import { z } from "zod";
import { requireViewer } from "../accounts/requireViewer.ts";
import { isSameId } from "../isSameId.ts";
import { nameSchema } from "../nameSchema.ts";
import type { Platform } from "../Platform.ts";
import { WRITE_COURSES } from "../scopes.ts";
import { requireTeacher } from "./requireTeacher.ts";
import { withFreeJoinCode } from "./withFreeJoinCode.ts";

const codeSchema = z
  .string()
  .overwrite((code) => code.replaceAll(/\s/g, ""))
  .regex(/^\d{6}$/, "A code has six digits.");

export const courseFields: Extension<Platform> = (builder) => {
  builder.prismaObjectField("Course", "isTeacher", (t) =>
    t.boolean({
      description: "Whether the viewer teaches this course.",
      resolve: ({ teacherId }, _args, { viewer }) => isSameId(teacherId, viewer?.userId ?? null),
    }),
  );

  builder.mutationFields((t) => ({
    createCourse: t.prismaField({
      type: "Course",
      description: "Creates a course that the viewer teaches.",
      scopes: WRITE_COURSES,
      args: { name: t.arg.string({ required: true, validate: nameSchema }) },
      resolve(_query, _root, { name }, ctx) {
        const teacherId = requireViewer(ctx).userId;
        return withFreeJoinCode((joinCode) =>
          ctx.db.course.create({ data: { name, teacherId, joinCode } }),
        );
      },
    }),

    resetJoinCode: t.prismaField({
      type: "Course",
      description: "Gives a course a new code. The old one stops working, and the students stay.",
      scopes: WRITE_COURSES,
      args: { courseId: t.arg({ type: "UUID", required: true }) },
      async resolve(_query, _root, { courseId }, ctx) {
        await requireTeacher(ctx, courseId);
        return withFreeJoinCode((joinCode) =>
          ctx.db.course.update({ where: { courseId }, data: { joinCode } }),
        );
      },
    }),

    joinCourse: t.prismaField({
      type: "Course",
      description:
        "Enrolls the viewer, who may be a guest. For a student or the teacher of the course it changes nothing.",
      args: { code: t.arg.string({ required: true, validate: codeSchema }) },
      async resolve(_query, _root, { code }, ctx) {
        const { userId } = requireViewer(ctx);
        // Unguarded: the code is the viewer's only claim to the course, and no rule can see it.
        const db = ctx.db.$unguarded;
        const course = await db.course.findUnique({ where: { joinCode: code } });
        if (!course) throw new GatewayError("NOT_FOUND", "No course has this code.");
        if (!isSameId(course.teacherId, userId)) {
          const key = { courseId: course.courseId, userId };
          await db.enrollment.upsert({ where: { courseId_userId: key }, create: key, update: {} });
        }
        return course;
      },
    }),
  }));
};
