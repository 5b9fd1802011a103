import type { ReactNode } from "react";
import type { ContentPageFragment } from "../generated/hooks.ts";
import { ContentRow } from "./ContentRow.tsx";
import { Pager } from "./Pager.tsx";
import type { Paging } from "./usePaging.ts";

interface Props {
  page: ContentPageFragment | undefined;
  paging: Paging;
  isBusy: boolean;
  whenEmpty: string;
  /** What sets the rows apart in this list. */
  show: "owner" | "visibility";
}

export function ContentList({ page, paging, isBusy, whenEmpty, show }: Props): ReactNode {
  if (!page) return isBusy && <p className="placeholder">Loading…</p>;
  if (page.totalCount === 0) return <p className="placeholder">{whenEmpty}</p>;
  return (
    <>
      <ul className="items" aria-busy={isBusy}>
        {page.nodes.map((item) => (
          <ContentRow key={item.contentId} item={item} show={show} />
        ))}
      </ul>
      <Pager page={page} paging={paging} isBusy={isBusy} />
    </>
  );
}
