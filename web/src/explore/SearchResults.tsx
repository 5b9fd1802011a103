import { Button, VisuallyHidden } from "@mantine/core";
import { IconSearch } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { ContentGrid } from "../content/ContentGrid.tsx";
import type { ContentCardsFragment } from "../generated/hooks.ts";
import { count } from "../ui/count.ts";
import { Empty } from "../ui/Empty.tsx";
import type { Search } from "./useSearch.ts";

interface Props {
  search: Search;
  page: ContentCardsFragment;
  /** What to show when there is nothing to search. */
  empty: ReactNode;
}

export function SearchResults({ search, page, empty }: Props): ReactNode {
  const clear = (
    <Button variant="default" onClick={() => search.change({ q: "", type: "" })}>
      Clear the search
    </Button>
  );
  const noMatch = (
    <Empty icon={IconSearch} title="Nothing matches" action={clear}>
      Try fewer words, or another kind of item.
    </Empty>
  );
  return (
    <div>
      <VisuallyHidden role="status">
        {search.isActive && count(page.totalCount, "result")}
      </VisuallyHidden>
      <ContentGrid page={page} paging={search.paging} empty={search.isActive ? noMatch : empty} />
    </div>
  );
}
