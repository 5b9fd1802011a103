import DataLoader from "dataloader";
import type { Db } from "trellis-gateway";
import { toApiUuid } from "trellis-gateway/wire";
import type { Content } from "../../../prisma/generated/client.ts";
import type { Hidden } from "../../../trellis.hidden.ts";
import type { Id, Platform } from "../Platform.ts";
import { MAX_LEVELS } from "./findMisfit.ts";

type Step = "parent" | "remixSource";
type Item = Omit<Content, Hidden["Content"]["closed"]>;

const loaders = new WeakMap<Db<Platform>, Record<Step, DataLoader<Id, Item[]>>>();

/**
 * Follows a relation from an item, nearest first, up to the first that the viewer may not list. A
 * whole page of items takes three statements.
 */
export async function loadAncestry(db: Db<Platform>, contentId: Id, along: Step): Promise<Item[]> {
  // By its key, since the item itself may be unlisted.
  const item = await db.content.findUnique({ where: { contentId }, select: nextOf(along) });
  const first = item?.[along]?.contentId;
  if (!first) return [];
  if (!loaders.has(db)) {
    const loaderFor = (step: Step): DataLoader<Id, Item[]> =>
      new DataLoader((ids) => readChains(db, [...ids], step), { cache: false });
    loaders.set(db, { parent: loaderFor("parent"), remixSource: loaderFor("remixSource") });
  }
  return loaders.get(db)![along].load(first);
}

/** The chain that begins with each of these items. */
async function readChains({ content }: Db<Platform>, firsts: Id[], along: Step): Promise<Item[][]> {
  const links = await content.findMany({
    where: content.ancestorsOf({ contentId: { in: firsts } }, { along, includeSelf: true }),
    select: { contentId: true, ...nextOf(along) },
  });
  const next = new Map(links.map((link) => [toApiUuid(link.contentId), link[along]?.contentId]));
  const chains = firsts.map((first) => {
    const chain: Id[] = [];
    for (
      let id: Id | undefined = first;
      id && chain.length < MAX_LEVELS;
      id = next.get(toApiUuid(id))
    )
      chain.push(id);
    return chain;
  });
  const items = await content.findMany({ where: { contentId: { in: chains.flat() } } });
  const byId = new Map(items.map((item) => [toApiUuid(item.contentId), item]));
  return chains.map((chain) => chain.flatMap((id) => byId.get(toApiUuid(id)) ?? []));
}

function nextOf(along: Step): Record<Step, { select: { contentId: true } }> {
  return { [along]: { select: { contentId: true } } } as ReturnType<typeof nextOf>;
}
