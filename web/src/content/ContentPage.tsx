import { Grid, Stack } from "@mantine/core";
import type { ReactNode } from "react";
import { useViewer } from "../account/useViewer.ts";
import { ItemDialogs } from "../actions/ItemDialogs.tsx";
import { useContentQuery } from "../generated/hooks.ts";
import { Loaded } from "../ui/Loaded.tsx";
import { NotFound } from "../ui/NotFound.tsx";
import { Page } from "../ui/Page.tsx";
import { useIdParam } from "../ui/useIdParam.ts";
import { usePaging } from "../ui/usePaging.ts";
import { ContentActions } from "./ContentActions.tsx";
import { ContentBody } from "./ContentBody.tsx";
import { ContentFacts } from "./ContentFacts.tsx";
import { ContentTrail } from "./ContentTrail.tsx";
import { Neighbours } from "./Neighbours.tsx";

export function ContentPage(): ReactNode {
  const contentId = useIdParam("contentId");
  const paging = usePaging(25);
  const viewer = useViewer();
  const query = useContentQuery({
    variables: { contentId: contentId!, ...paging.variables },
    pause: !contentId,
  });

  if (!contentId) return <NotFound />;
  return (
    <Loaded query={query}>
      {({ content: item }) => {
        if (!item) return <NotFound />;
        const isOwner = viewer?.userId === item.ownerId;
        return (
          <Page
            key={item.contentId}
            title={item.name}
            above={<ContentTrail item={item} />}
            actions={<ContentActions item={item} isOwner={isOwner} />}
          >
            <Grid gap="lg">
              <Grid.Col span={{ base: 12, md: 8.5 }} miw={0}>
                <Stack gap="lg">
                  <ContentBody item={item} isOwner={isOwner} paging={paging} />
                  <Neighbours item={item} />
                </Stack>
              </Grid.Col>
              <Grid.Col span={{ base: 12, md: 3.5 }}>
                <ContentFacts item={item} isOwner={isOwner} />
              </Grid.Col>
            </Grid>
            <ItemDialogs />
          </Page>
        );
      }}
    </Loaded>
  );
}
