import type { Extension } from "trellis-gateway";
import { requireTeacher } from "../courses/requireTeacher.ts";
import type { Platform } from "../Platform.ts";
import { toCsv } from "./toCsv.ts";

const BANDS = 10;

export const gradebookFields: Extension<Platform> = (builder) => {
  const ScoreBand = builder
    .objectRef<Record<"from" | "to" | "count", number>>("ScoreBand")
    .implement({
      description:
        "How many scores are at least `from` and less than `to`. The last band includes 1.",
      fields: (t) => ({
        from: t.exposeFloat("from"),
        to: t.exposeFloat("to"),
        count: t.exposeInt("count"),
      }),
    });

  builder.prismaObjectField("Assignment", "distribution", (t) =>
    t.field({
      type: [ScoreBand],
      description: "The `grades` that the viewer may read, in ten bands.",
      extensions: { cost: { rows: BANDS } },
      select: { grades: { select: { score: true } } },
      resolve({ grades }) {
        const bands = grades.map(({ score }) => Math.min(Math.floor(score * BANDS), BANDS - 1));
        return Array.from({ length: BANDS }, (_, index) => ({
          from: index / BANDS,
          to: (index + 1) / BANDS,
          count: bands.filter((band) => band === index).length,
        }));
      },
    }),
  );

  builder.queryField("gradebookCsv", (t) =>
    t.string({
      description:
        "A course's scores, from 0 to 1, as CSV. For its teacher. `/gradebooks/<courseId>.csv` serves the same as a file.",
      extensions: { cost: { extra: 5000 } },
      scopes: "courses:read",
      args: { courseId: t.arg({ type: "UUID", required: true }) },
      async resolve(_root, { courseId }, ctx) {
        await requireTeacher(ctx, courseId);
        const gradebook = await ctx.db.course.findUniqueOrThrow({
          where: { courseId },
          select: {
            assignments: { orderBy: { createdAt: "asc" } },
            enrollments: {
              orderBy: [{ user: { lastNames: "asc" } }, { user: { firstNames: "asc" } }],
              select: { user: true, grades: true },
            },
          },
        });
        return toCsv(gradebook);
      },
    }),
  );
};
