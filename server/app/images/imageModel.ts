import type { ModelConfig } from "trellis-gateway";
import { listable, UNLISTED } from "../content/contentRules.ts";
import { attended } from "../courses/courseRules.ts";
import type { Platform } from "../Platform.ts";

export const imageModel: ModelConfig<Platform, "Image"> = {
  read: (viewer) => viewer && { uploaderId: viewer.userId },
  // Readers need its id, so an image that the author has taken out of the text is not theirs to find.
  readByKey: (viewer) => ({
    OR: [
      { documents: { some: { OR: [listable(viewer), UNLISTED] } } },
      ...(viewer ? [{ assignments: { some: { course: attended(viewer) } } }] : []),
    ],
  }),
  fields: { only: ["imageId", "mimeType", "sizeBytes", "sha256", "createdAt"] },
  scopes: { any: ["content:read", "courses:read"] },
};
