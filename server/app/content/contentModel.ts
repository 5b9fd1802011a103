import type { ModelConfig } from "trellis-gateway";
import { z } from "zod";
import { nameSchema } from "../nameSchema.ts";
import type { Platform } from "../Platform.ts";
import { listable, owned, UNLISTED } from "./contentRules.ts";

export const contentModel: ModelConfig<Platform, "Content"> = {
  read: listable,
  readByKey: () => UNLISTED,
  // Whoever has an unlisted item has what it holds, but not what holds it.
  readThrough: ["children", "questions"],
  tree: "parent",
  search: ["name", "body"],
  create: (viewer) => viewer && owned(viewer),
  update: (viewer) => viewer && owned(viewer),
  mutations: ["update"],
  fields: {
    except: [
      // An unlisted item's id is all that it takes to read it, so only the relations are served.
      "parentId",
      "remixSourceId",
      "libraryAuthorId",
      "images",
      "isTrashed",
      "trashItem",
      "assignments",
      "frozenCopies",
    ],
  },
  // Every other column has a rule that spans rows, and a mutation of its own.
  inputs: { only: ["name", "numToSelect"] },
  writable: ["name", "numToSelect", "body", "revision"],
  fieldRules: {
    type: { create: true },
    ownerId: { create: true },
    images: { update: true },
    libraryAuthorId: { read: true },
    remixRevision: { read: (viewer) => ({ remixSource: { is: listable(viewer) } }) },
  },
  validate: {
    name: nameSchema,
    numToSelect: z
      .int()
      .min(1, "A select draws at least 1 document.")
      .max(100, "A select draws at most 100 documents."),
  },
  scopes: {
    read: "content:read",
    write: "content:write",
    fields: { remixRevision: "content:read" },
  },
};
