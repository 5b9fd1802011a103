import { Badge, Button, Card, Grid, NavLink, Stack } from "@mantine/core";
import { IconHistory, IconPencil } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { Link, Navigate } from "react-router";
import { useSignedInViewer } from "../account/useSignedInViewer.ts";
import { ContentTrail } from "../content/ContentTrail.tsx";
import { type HistoryQuery, useHistoryQuery } from "../generated/hooks.ts";
import { Empty } from "../ui/Empty.tsx";
import { Instant } from "../ui/Instant.tsx";
import { Loaded } from "../ui/Loaded.tsx";
import { NotFound } from "../ui/NotFound.tsx";
import { Page } from "../ui/Page.tsx";
import { Pager } from "../ui/Pager.tsx";
import { useIdParam } from "../ui/useIdParam.ts";
import { type Paging, usePaging } from "../ui/usePaging.ts";
import { useUrlState } from "../ui/useUrlState.ts";
import { RevisionView } from "./RevisionView.tsx";

export function HistoryPage(): ReactNode {
  const contentId = useIdParam("contentId");
  const viewer = useSignedInViewer();
  const paging = usePaging(10);
  const query = useHistoryQuery({
    variables: { contentId: contentId!, ...paging.variables },
    pause: !contentId,
  });

  if (!contentId) return <NotFound />;
  return (
    <Loaded query={query}>
      {({ content: item }) => {
        if (!item) return <NotFound />;
        if (item.ownerId !== viewer.userId || item.type !== "singleDoc")
          return <Navigate to={`/content/${contentId}`} replace />;
        const edit = (
          <Button
            component={Link}
            to={`/content/${contentId}/edit`}
            variant="default"
            leftSection={<IconPencil size={18} />}
          >
            Edit
          </Button>
        );
        return (
          <Page title="History" above={<ContentTrail item={item} withItem />} actions={edit}>
            {item.revisions.totalCount > 0 ? (
              <Revisions item={item} paging={paging} />
            ) : (
              <Empty icon={IconHistory} title="No revisions yet">
                Each save is kept here, so you can always go back.
              </Empty>
            )}
          </Page>
        );
      }}
    </Loaded>
  );
}

function Revisions({
  item,
  paging,
}: {
  item: NonNullable<HistoryQuery["content"]>;
  paging: Paging;
}): ReactNode {
  const [params, change] = useUrlState();
  const asked = params.get("revision") ?? "";
  const shown = /^\d{1,9}$/.test(asked) ? Number(asked) : item.revision;
  return (
    <Grid gap="lg">
      <Grid.Col span={{ base: 12, sm: 4, md: 3.5 }}>
        <Stack gap="xs">
          <Card component="nav" aria-label="Revisions" padding={6}>
            {item.revisions.nodes.map(({ number, isConflict, createdAt }) => (
              <NavLink
                key={number}
                component="button"
                bdrs="md"
                label={`Revision ${number}`}
                description={<Instant value={createdAt} />}
                active={number === shown}
                aria-current={number === shown}
                rightSection={
                  isConflict ? (
                    <Badge color="yellow">Conflict</Badge>
                  ) : (
                    number === item.revision && <Badge variant="filled">Current</Badge>
                  )
                }
                onClick={() => change({ revision: String(number) })}
              />
            ))}
          </Card>
          <Pager paging={paging} totalCount={item.revisions.totalCount} />
        </Stack>
      </Grid.Col>
      <Grid.Col span={{ base: 12, sm: 8, md: 8.5 }} miw={0}>
        <RevisionView
          contentId={item.contentId}
          number={shown}
          isCurrent={shown === item.revision}
          onRestored={() => change({ revision: null, page: null })}
        />
      </Grid.Col>
    </Grid>
  );
}
