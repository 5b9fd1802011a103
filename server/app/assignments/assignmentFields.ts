import type { Extension } from "trellis-gateway";
import { changeOwnTree, findOwn } from "../content/OwnTree.ts";
import { requireTeacher } from "../courses/requireTeacher.ts";
import { nameSchema } from "../nameSchema.ts";
import type { Platform } from "../Platform.ts";
import { maxAttemptsSchema } from "./assignmentModels.ts";
import { freezeContent } from "./freezeContent.ts";
import { isOpen } from "./isOpen.ts";

export const assignmentFields: Extension<Platform> = (builder) => {
  builder.prismaObjectField("Assignment", "isOpen", (t) =>
    t.boolean({ description: "Whether it takes answers, by the server's clock.", resolve: isOpen }),
  );

  builder.prismaObjectField("Content", "hasExposedAnswers", (t) =>
    t.boolean({
      description:
        "Whether others can read a document with questions in this item, its source or a copy of it. A remix of any of those would show them the answers.",
      extensions: { cost: { extra: 500 } },
      async resolve({ contentId, ownerId }, _args, { db }) {
        const exposed = await db.content.count({
          where: {
            // Under `OR`, a walk gives only what the viewer may list.
            AND: { OR: [db.content.descendantsOf({ contentId }), { contentId }] },
            questions: { some: {} },
            OR: [
              { visibility: { not: "private" } },
              { shares: { some: {} } },
              { remixSource: { visibility: "public" } },
              { remixSource: { ownerId: { not: ownerId } } },
              { remixes: { some: { visibility: "public" } } },
            ],
          },
        });
        return exposed > 0;
      },
    }),
  );

  builder.mutationField("createAssignment", (t) =>
    t.prismaField({
      type: "Assignment",
      description:
        "Sets a frozen copy of an item of the teacher's own, with all that it holds. Remix another's first.",
      extensions: { cost: { extra: 5000 } },
      scopes: { all: ["content:read", "courses:read", "courses:write"] },
      args: {
        courseId: t.arg({ type: "UUID", required: true }),
        contentId: t.arg({ type: "UUID", required: true }),
        name: t.arg.string({
          description: "The item's, if left out.",
          validate: nameSchema.nullish(),
        }),
        mode: t.arg({
          type: builder.derivedEnum("Assignment", "mode"),
          required: true,
          defaultValue: "formative",
        }),
        closesAt: t.arg({ type: "DateTime", description: "Null leaves it open." }),
        maxAttempts: t.arg.int({
          required: true,
          defaultValue: 0,
          description: "0 is no limit.",
          validate: maxAttemptsSchema,
        }),
      },
      async resolve(_query, _root, { contentId, name, ...terms }, ctx) {
        await requireTeacher(ctx, terms.courseId);
        return changeOwnTree(ctx, async (tree) => {
          const source = await findOwn(tree, contentId);
          return freezeContent(tree.tx, source, { ...terms, name: name ?? source.name });
        });
      },
    }),
  );
};
