import { type Extension, GatewayError } from "trellis-gateway";
import { changeOwnTree } from "../content/OwnTree.ts";
import { linkImages } from "../images/linkImages.ts";
import type { Platform } from "../Platform.ts";
import { WRITE_CONTENT } from "../scopes.ts";
import { bodySchema, questionsSchema } from "./Draft.ts";
import { findOwnDocument } from "./findOwnDocument.ts";
import { addRevision, saveDraft } from "./saveDraft.ts";

export const documentFields: Extension<Platform> = (builder) => {
  const QuestionInput = builder.inputType("QuestionInput", {
    description: "A question to save. The fields of the other kind are ignored.",
    fields: (t) => ({
      kind: t.field({ type: builder.derivedEnum("Question", "kind"), required: true }),
      prompt: t.string({ required: true, description: "In Markdown." }),
      choices: t.stringList({ description: "For a choice question: from 2 to 10, in Markdown." }),
      correctChoice: t.int({
        description: "For a choice question: the right one's index, from 0.",
      }),
      correctNumber: t.float({ description: "For a number question." }),
      tolerance: t.float({ description: "For a number question. It is 0 if left out." }),
    }),
  });

  builder.mutationField("saveDocument", (t) =>
    t.prismaField({
      type: "Content",
      description:
        "Replaces a document's body and questions, as a new revision. A stale `baseRevision` is a `CONFLICT`: the document stays at the error's `currentRevision`, and the text that was sent is kept as its `keptRevision`.",
      extensions: { cost: { extra: 500 } },
      scopes: WRITE_CONTENT,
      args: {
        contentId: t.arg({ type: "UUID", required: true }),
        baseRevision: t.arg.int({
          required: true,
          description: "The document's `revision` when the author began.",
        }),
        body: t.arg.string({ required: true, validate: bodySchema }),
        questions: t.arg({ type: [QuestionInput], required: true }).validate(questionsSchema),
        imageIds: t.arg({
          type: ["UUID"],
          description:
            "Images that the text takes from other documents, for this one's readers to see. Those that the viewer cannot read are passed over.",
        }),
      },
      async resolve(_query, _root, { contentId, baseRevision, imageIds, ...draft }, ctx) {
        const outcome = await changeOwnTree(ctx, async (tree) => {
          const { revision: currentRevision } = await findOwnDocument(tree, contentId);
          await linkImages(tree.tx, contentId, imageIds ?? []);
          if (baseRevision === currentRevision) return saveDraft(tree.tx, contentId, draft);
          const keptRevision = await addRevision(tree.tx, contentId, draft, { isConflict: true });
          // Thrown here, it would roll the kept text back.
          return new GatewayError(
            "CONFLICT",
            `The document has changed since revision ${baseRevision}. Your text is kept as revision ${keptRevision}.`,
            { currentRevision, keptRevision },
          );
        });
        if (outcome instanceof GatewayError) throw outcome;
        return outcome;
      },
    }),
  );
};
