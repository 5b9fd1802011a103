import type { Extension } from "trellis-gateway";
import { changeOwnTree } from "../content/OwnTree.ts";
import type { Platform } from "../Platform.ts";
import { WRITE_CONTENT } from "../scopes.ts";
import { MAX_QUESTIONS, type QuestionDraft, questionsSchema } from "./Draft.ts";
import { findOwnDocument } from "./findOwnDocument.ts";
import { saveDraft } from "./saveDraft.ts";

export const revisionFields: Extension<Platform> = (builder) => {
  const SavedQuestion = builder.objectRef<QuestionDraft>("SavedQuestion").implement({
    description: "A `Question` as a revision has it.",
    fields: (t) => ({
      kind: t.expose("kind", { type: builder.derivedEnum("Question", "kind") }),
      prompt: t.exposeString("prompt"),
      choices: t.exposeStringList("choices"),
      correctChoice: t.exposeInt("correctChoice", { nullable: true }),
      correctNumber: t.exposeFloat("correctNumber", { nullable: true }),
      tolerance: t.exposeFloat("tolerance", { nullable: true }),
    }),
  });

  builder.prismaObjectField("Revision", "questions", (t) =>
    t.field({
      type: [SavedQuestion],
      description: "The document's questions at this save, in order.",
      extensions: { cost: { rows: MAX_QUESTIONS } },
      resolve: ({ savedQuestions }) => questionsSchema.parse(savedQuestions),
    }),
  );

  builder.mutationField("restoreRevision", (t) =>
    t.prismaField({
      type: "Content",
      description: "Saves an earlier revision's text again, as a new revision.",
      extensions: { cost: { extra: 500 } },
      scopes: WRITE_CONTENT,
      args: {
        contentId: t.arg({ type: "UUID", required: true }),
        number: t.arg.int({ required: true }),
      },
      resolve: (_query, _root, { contentId, number }, ctx) =>
        changeOwnTree(ctx, async (tree) => {
          await findOwnDocument(tree, contentId);
          const { body, savedQuestions } = await tree.tx.revision.findUniqueOrThrow({
            where: { contentId_number: { contentId, number } },
          });
          const questions = questionsSchema.parse(savedQuestions);
          return saveDraft(tree.tx, contentId, { body, questions });
        }),
    }),
  );
};
