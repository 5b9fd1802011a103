import type { ReactNode } from "react";
import type { ContentPageFragment } from "../generated/hooks.ts";
import type { Paging } from "./usePaging.ts";

interface Props {
  page: ContentPageFragment;
  paging: Paging;
  isBusy: boolean;
}

export function Pager({ page: { nodes, pageInfo, totalCount }, paging, isBusy }: Props): ReactNode {
  const { offset, back, forward } = paging;
  if (offset === 0 && !pageInfo.hasNextPage) return null;
  const canGoBack = !isBusy && offset > 0;
  const next = !isBusy && pageInfo.hasNextPage && pageInfo.endCursor;
  return (
    <div className="pager">
      <span aria-live="polite">
        {isBusy ? "Loading…" : `${offset + 1}–${offset + nodes.length} of ${totalCount}`}
      </span>
      <button aria-disabled={!canGoBack} onClick={() => canGoBack && back()}>
        Newer
      </button>
      <button aria-disabled={!next} onClick={() => next && forward(next)}>
        Older
      </button>
    </div>
  );
}
