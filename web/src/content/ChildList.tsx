import { Box, Card, Group, Stack, Text, Title } from "@mantine/core";
import { IconChevronRight } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { Link } from "react-router";
import type { ContentCardFragment } from "../generated/hooks.ts";
import classes from "./cards.module.css";
import { KindIcon } from "./KindIcon.tsx";
import { summarize } from "./summarize.ts";

/** What an item holds, in its order. */
export function ChildList({ items }: { items: ContentCardFragment[] }): ReactNode {
  return (
    <Stack component="ol" gap="xs" className={classes.list}>
      {items.map((item) => {
        const { facts, gist } = summarize(item);
        return (
          <Card key={item.contentId} component="li" padding="md" className={classes.card}>
            <Group wrap="nowrap">
              <KindIcon type={item.type} size={40} />
              <Box flex={1} miw={0}>
                <Title order={2} size="h3">
                  <Link to={`/content/${item.contentId}`} className={classes.link}>
                    {item.name}
                  </Link>
                </Title>
                <Text size="sm" c="dimmed" lineClamp={2}>
                  {gist ? `${facts} · ${gist}` : facts}
                </Text>
              </Box>
              <IconChevronRight size={18} color="var(--mantine-color-dimmed)" aria-hidden />
            </Group>
          </Card>
        );
      })}
    </Stack>
  );
}
