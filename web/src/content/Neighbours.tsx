import { Button, Group } from "@mantine/core";
import { IconArrowLeft, IconArrowRight } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { Link } from "react-router";
import type { ContentDetailsFragment } from "../generated/hooks.ts";

/** Links to the items before and after this one. */
export function Neighbours({ item }: { item: ContentDetailsFragment }): ReactNode {
  const siblings = item.parent?.children.nodes ?? [];
  const index = siblings.findIndex(({ contentId }) => contentId === item.contentId);
  if (index < 0 || siblings.length < 2) return null;
  const [previous, next] = [siblings[index - 1], siblings[index + 1]];

  return (
    <Group component="nav" aria-label="Previous and next" gap="xs">
      {previous && (
        <Button
          component={Link}
          to={`/content/${previous.contentId}`}
          rel="prev"
          variant="subtle"
          leftSection={<IconArrowLeft size={18} />}
        >
          {previous.name}
        </Button>
      )}
      {next && (
        <Button
          component={Link}
          to={`/content/${next.contentId}`}
          rel="next"
          variant="subtle"
          ml="auto"
          rightSection={<IconArrowRight size={18} />}
        >
          {next.name}
        </Button>
      )}
    </Group>
  );
}
