import type { Content } from "../../../prisma/generated/client.ts";
import { findOwn, type OwnTree } from "../content/OwnTree.ts";
import { invalidArgument } from "../invalidArgument.ts";
import type { Id } from "../Platform.ts";

export async function findOwnDocument(tree: OwnTree, contentId: Id): Promise<Content> {
  const item = await findOwn(tree, contentId);
  if (item.type === "singleDoc") return item;
  throw invalidArgument("contentId", `It is a ${item.type}, and not a document.`);
}
