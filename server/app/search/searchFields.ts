import type { Extension } from "trellis-gateway";
import type { Platform } from "../Platform.ts";
import { mentioning, MENTIONS_DESCRIPTION } from "./mentioning.ts";

export const searchFields: Extension<Platform> = (builder) => {
  builder.queryField("explore", (t) =>
    t.derivedConnection({
      type: "Content",
      description:
        "The public items, without the library's copies, which would show each original twice.",
      scopes: "content:read",
      args: { mentions: t.arg.string({ description: MENTIONS_DESCRIPTION }) },
      where: async ({ mentions }, { db }) => ({
        ...(await mentioning(db, mentions ?? "")),
        visibility: "public",
        libraryAuthorId: null,
      }),
    }),
  );
};
