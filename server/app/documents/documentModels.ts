import type { ModelConfig } from "trellis-gateway";
import type { Prisma } from "../../../prisma/generated/client.ts";
import { listable, owned, UNLISTED } from "../content/contentRules.ts";
import type { Platform, Viewer } from "../Platform.ts";

const ofOwnDocument = (viewer: Viewer | null): { content: Prisma.ContentWhereInput } | null =>
  viewer && { content: owned(viewer) };

export const questionModel: ModelConfig<Platform, "Question"> = {
  read: (viewer) => ({ content: listable(viewer) }),
  readByKey: () => ({ content: UNLISTED }),
  fields: { except: ["contentId"] },
  fieldRules: {
    correctChoice: { read: ofOwnDocument },
    correctNumber: { read: ofOwnDocument },
    tolerance: { read: ofOwnDocument },
  },
  scopes: {
    read: "content:read",
    fields: {
      correctChoice: "content:read",
      correctNumber: "content:read",
      tolerance: "content:read",
    },
  },
};

export const revisionModel: ModelConfig<Platform, "Revision"> = {
  read: ofOwnDocument,
  // The JSON is served as the typed `questions`.
  fields: { except: ["savedQuestions"] },
  fieldRules: { savedQuestions: { read: true } },
  scopes: "content:read",
};
