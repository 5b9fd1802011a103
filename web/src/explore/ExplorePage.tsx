import type { ReactNode } from "react";
import { KindIcon } from "../content/KindIcon.tsx";
import { useExploreQuery } from "../generated/hooks.ts";
import { Loaded } from "../ui/Loaded.tsx";
import { Page } from "../ui/Page.tsx";
import { Pager } from "../ui/Pager.tsx";
import { usePaging } from "../ui/usePaging.ts";

export function ExplorePage(): ReactNode {
  const paging = usePaging(12);
  const where = { visibility: { equals: "public" } } as const;
  const query = useExploreQuery({ variables: { where, ...paging.variables } });
  return (
    <Page title="Explore">
      <Loaded query={query}>
        {({ contents }) => (
          <>
            {contents.nodes.map((item) => (
              <div key={item.contentId}>
                <KindIcon type={item.type} /> {item.name}
              </div>
            ))}
            <Pager paging={paging} totalCount={contents.totalCount} />
          </>
        )}
      </Loaded>
    </Page>
  );
}
