import { Card, Group, Stack, Text, Title } from "@mantine/core";
import type { ReactNode } from "react";
import { Link } from "react-router";
import type { ContentCardFragment, ContentCardsFragment } from "../generated/hooks.ts";
import { Instant } from "../ui/Instant.tsx";
import { Pager } from "../ui/Pager.tsx";
import type { Paging } from "../ui/usePaging.ts";
import { AuthorLink } from "./AuthorLink.tsx";
import classes from "./cards.module.css";
import { KindIcon } from "./KindIcon.tsx";
import { summarize } from "./summarize.ts";

interface Props {
  page: ContentCardsFragment;
  paging: Paging;
  /** What to show when there is nothing. */
  empty: ReactNode;
}

export function ContentGrid({ page, paging, empty }: Props): ReactNode {
  if (page.totalCount === 0) return empty;
  return (
    <Stack gap="lg">
      <ul className={classes.grid}>
        {page.nodes.map((item) => (
          <ContentCard key={item.contentId} item={item} />
        ))}
      </ul>
      <Pager paging={paging} totalCount={page.totalCount} />
    </Stack>
  );
}

function ContentCard({ item }: { item: ContentCardFragment }): ReactNode {
  const { facts, gist } = summarize(item);
  return (
    <Card component="li" className={classes.card}>
      <Group gap="xs" wrap="nowrap">
        <KindIcon type={item.type} size={28} />
        <Text size="xs" fw={500} c="dimmed">
          {facts}
        </Text>
      </Group>
      <Title order={2} size="h3" mt="sm">
        <Link to={`/content/${item.contentId}`} className={classes.link}>
          {item.name}
        </Link>
      </Title>
      <Text size="sm" c="dimmed" lineClamp={2} mt={6}>
        {gist}
      </Text>
      <Group justify="space-between" gap="xs" mt="auto" pt="md" fz="sm">
        <AuthorLink item={item} />
        <Text size="xs" c="dimmed">
          <Instant value={item.updatedAt} dayOnly />
        </Text>
      </Group>
    </Card>
  );
}
