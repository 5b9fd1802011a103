import type { ModelConfig } from "trellis-gateway";
import type { Prisma } from "../../../prisma/generated/client.ts";
import { listable, owned, UNLISTED } from "../content/contentRules.ts";
import type { Platform, Viewer } from "../Platform.ts";

const ofOwnDocument = (viewer: Viewer | null): { content: Prisma.ContentWhereInput } | null =>
  viewer && { content: owned(viewer) };

export const questionModel: ModelConfig<Platform, "Question"> = {
  read: (viewer) => ({ content: listable(viewer) }),
  readByKey: () => ({ content: UNLISTED }),
  create: ofOwnDocument,
  delete: ofOwnDocument,
  mutations: [],
  fields: { except: ["contentId"] },
  fieldRules: {
    contentId: { create: true },
    correctChoice: { read: ofOwnDocument },
    correctNumber: { read: ofOwnDocument },
    tolerance: { read: ofOwnDocument },
  },
  scopes: {
    read: "content:read",
    write: "content:write",
    fields: {
      correctChoice: "content:read",
      correctNumber: "content:read",
      tolerance: "content:read",
    },
  },
};

export const revisionModel: ModelConfig<Platform, "Revision"> = {
  read: ofOwnDocument,
  create: ofOwnDocument,
  mutations: [],
  // The JSON is served as the typed `questions`.
  fields: { except: ["savedQuestions"] },
  fieldRules: { savedQuestions: { read: true, create: true } },
  scopes: { read: "content:read", write: "content:write" },
};
