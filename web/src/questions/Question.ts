import type { DocumentTextFragment } from "../generated/hooks.ts";

/** Its answer key is null for anyone but the document's owner. */
export type Question = DocumentTextFragment["questions"]["nodes"][number];
