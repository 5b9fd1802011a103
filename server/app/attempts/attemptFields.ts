import { type Extension, GatewayError } from "trellis-gateway";
import { requireViewer } from "../accounts/requireViewer.ts";
import { isSameId } from "../isSameId.ts";
import type { Platform } from "../Platform.ts";
import { startAttempt } from "./startAttempt.ts";
import { submitAnswer } from "./submitAnswer.ts";

export const attemptFields: Extension<Platform> = (builder) => {
  builder.mutationFields((t) => ({
    startAttempt: t.prismaField({
      type: "Attempt",
      description:
        "Starts a student's next attempt, which ends the last and draws from each select afresh. After the close, or past the maximum, it is `FORBIDDEN`.",
      args: { assignmentId: t.arg({ type: "UUID", required: true }) },
      async resolve(_query, _root, { assignmentId }, ctx) {
        const { userId } = requireViewer(ctx);
        await ctx.db.assignment.findUniqueOrThrow({ where: { assignmentId } });
        return ctx.db.$transaction((tx) => startAttempt(tx, { assignmentId, userId }));
      },
    }),

    submitAnswer: t.prismaField({
      type: "Answer",
      description:
        "Answers a question of the viewer's latest attempt, and scores it. A second answer is a `CONFLICT`, and one after the close is `FORBIDDEN`.",
      args: {
        attemptId: t.arg({ type: "UUID", required: true }),
        questionId: t.arg({ type: "UUID", required: true }),
        choice: t.arg.int({ description: "For a choice question: the index, from 0." }),
        number: t.arg.float({ description: "For a number question." }),
      },
      async resolve(_query, _root, { attemptId, questionId, ...response }, ctx) {
        const { userId } = requireViewer(ctx);
        const attempt = await ctx.db.attempt.findUniqueOrThrow({ where: { attemptId } });
        if (!isSameId(attempt.userId, userId)) {
          throw new GatewayError("FORBIDDEN", "Only its student may answer in an attempt.");
        }
        return ctx.db.$transaction((tx) => submitAnswer(tx, attempt, questionId, response));
      },
    }),
  }));
};
