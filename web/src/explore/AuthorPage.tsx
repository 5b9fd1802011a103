import { Anchor } from "@mantine/core";
import { IconFiles } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { Link, Navigate } from "react-router";
import { fullName } from "../account/fullName.ts";
import { PersonAvatar } from "../account/PersonAvatar.tsx";
import { useAuthorQuery } from "../generated/hooks.ts";
import { count } from "../ui/count.ts";
import { Empty } from "../ui/Empty.tsx";
import { Loaded } from "../ui/Loaded.tsx";
import { NotFound } from "../ui/NotFound.tsx";
import { Page } from "../ui/Page.tsx";
import { useIdParam } from "../ui/useIdParam.ts";
import { SearchBar } from "./SearchBar.tsx";
import { SearchResults } from "./SearchResults.tsx";
import { useSearch } from "./useSearch.ts";

export function AuthorPage(): ReactNode {
  const userId = useIdParam("userId");
  const search = useSearch();
  const query = useAuthorQuery({
    variables: { userId: userId!, ...search.variables },
    pause: !userId,
  });

  if (!userId) return <NotFound />;
  return (
    <Loaded query={query}>
      {({ user, explore }) => {
        if (!user) return <NotFound />;
        if (user.isMaskForLibrary) return <Navigate to="/library" replace />;
        const name = fullName(user);
        const inLibrary = user.numLibrary > 0 && (
          <>
            {" · "}
            <Anchor
              component={Link}
              to={`/library?${new URLSearchParams({ q: name })}`}
              underline="always"
            >
              {user.numLibrary} in the library
            </Anchor>
          </>
        );
        return (
          <Page
            title={name}
            above={<PersonAvatar person={user} size={64} />}
            description={
              <>
                {count(user.numCommunity, "public item")}
                {inLibrary}
              </>
            }
          >
            {user.numCommunity > 0 && <SearchBar search={search} />}
            <SearchResults
              search={search}
              page={explore}
              empty={<Empty icon={IconFiles} title="Nothing public yet" />}
            />
          </Page>
        );
      }}
    </Loaded>
  );
}
