import { Stack } from "@mantine/core";
import { IconCompass } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { type ExploreQueryVariables, useExploreQuery } from "../generated/hooks.ts";
import { Empty } from "../ui/Empty.tsx";
import { Loaded } from "../ui/Loaded.tsx";
import { SearchBar } from "./SearchBar.tsx";
import { SearchResults } from "./SearchResults.tsx";
import { useSearch } from "./useSearch.ts";
import { Welcome } from "./Welcome.tsx";

/** The parts of a public problem set are found through it, or by a search. */
const STANDS_ALONE: ExploreQueryVariables["where"] = {
  parent: { isNot: { visibility: { equals: "public" }, type: { in: ["sequence", "select"] } } },
};

export function ExplorePage(): ReactNode {
  const search = useSearch();
  const query = useExploreQuery({
    variables: { ...search.variables, ...(!search.isActive && { where: STANDS_ALONE }) },
  });
  const empty = (
    <Empty icon={IconCompass} title="Nothing is public yet">
      Write a lesson and make it public, and it will be the first here.
    </Empty>
  );
  return (
    <Stack gap="lg">
      <title>Explore · Trellis</title>
      <Welcome />
      <SearchBar search={search} />
      <Loaded query={query}>
        {({ explore }) => <SearchResults search={search} page={explore} empty={empty} />}
      </Loaded>
    </Stack>
  );
}
