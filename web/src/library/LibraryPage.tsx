import { IconBooks } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { SearchBar } from "../explore/SearchBar.tsx";
import { SearchResults } from "../explore/SearchResults.tsx";
import { useSearch } from "../explore/useSearch.ts";
import { useLibraryQuery } from "../generated/hooks.ts";
import { Empty } from "../ui/Empty.tsx";
import { Loaded } from "../ui/Loaded.tsx";
import { Page } from "../ui/Page.tsx";

export function LibraryPage(): ReactNode {
  const search = useSearch();
  const query = useLibraryQuery({ variables: search.variables });
  const empty = (
    <Empty icon={IconBooks} title="The library is empty">
      Suggest a public item of yours from its menu, and an editor will read it.
    </Empty>
  );
  return (
    <Page
      title="Library"
      description="Work that an editor has read and accepted. It stays as it was on that day."
    >
      <SearchBar search={search} />
      <Loaded query={query}>
        {({ library }) => <SearchResults search={search} page={library} empty={empty} />}
      </Loaded>
    </Page>
  );
}
