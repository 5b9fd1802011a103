import { Card, Title } from "@mantine/core";
import { IconGitFork } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { ContentGrid } from "../content/ContentGrid.tsx";
import { ContentTrail } from "../content/ContentTrail.tsx";
import { useRemixesQuery } from "../generated/hooks.ts";
import { Empty } from "../ui/Empty.tsx";
import { Loaded } from "../ui/Loaded.tsx";
import { NotFound } from "../ui/NotFound.tsx";
import { Page } from "../ui/Page.tsx";
import { useIdParam } from "../ui/useIdParam.ts";
import { usePaging } from "../ui/usePaging.ts";
import { Ancestry } from "./Ancestry.tsx";

export function RemixesPage(): ReactNode {
  const contentId = useIdParam("contentId");
  const paging = usePaging(12);
  const query = useRemixesQuery({
    variables: { contentId: contentId!, ...paging.variables },
    pause: !contentId,
  });
  const empty = (
    <Empty icon={IconGitFork} title="No remixes to show">
      A remix is listed here once it is public, or shared with you.
    </Empty>
  );

  if (!contentId) return <NotFound />;
  return (
    <Loaded query={query}>
      {({ content: item }) =>
        item ? (
          <Page title="Ancestry and remixes" above={<ContentTrail item={item} withItem />}>
            <Card component="section" aria-label="Ancestry">
              <Title order={2} mb="lg">
                Where it comes from
              </Title>
              <Ancestry line={[item, ...item.remixAncestry].reverse()} />
            </Card>
            <Title order={2}>What others made of it</Title>
            <ContentGrid page={item.remixes} paging={paging} empty={empty} />
          </Page>
        ) : (
          <NotFound />
        )
      }
    </Loaded>
  );
}
