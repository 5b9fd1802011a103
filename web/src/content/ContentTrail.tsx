import type { ReactNode } from "react";
import { useViewer } from "../account/useViewer.ts";
import type { ContentPlaceFragment, CreditFragment } from "../generated/hooks.ts";
import { Trail } from "../ui/Trail.tsx";

interface Props {
  item: ContentPlaceFragment & Partial<CreditFragment>;
  /** For a page beneath the item's own. */
  withItem?: boolean;
}

export function ContentTrail({ item, withItem }: Props): ReactNode {
  const isOwner = useViewer()?.userId === item.ownerId;
  const elsewhere = item.libraryAuthor
    ? { to: "/library", label: "Library" }
    : { to: "/", label: "Explore" };
  const links = [...item.ancestors, ...(withItem ? [item] : [])].map(({ contentId, name }) => ({
    to: `/content/${contentId}`,
    label: name,
  }));
  return <Trail links={[isOwner ? { to: "/my", label: "My content" } : elsewhere, ...links]} />;
}
