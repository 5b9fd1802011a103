import { Anchor, Badge, Card, Group, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { Link } from "react-router";
import type { ContentDetailsFragment } from "../generated/hooks.ts";
import { SuggestionBadge } from "../library/SuggestionBadge.tsx";
import { count } from "../ui/count.ts";
import { Instant } from "../ui/Instant.tsx";
import { AuthorLink } from "./AuthorLink.tsx";
import { KindIcon } from "./KindIcon.tsx";
import { KINDS } from "./kinds.ts";
import { VisibilityBadge } from "./VisibilityBadge.tsx";

export function ContentFacts({
  item,
  isOwner,
}: {
  item: ContentDetailsFragment;
  isOwner: boolean;
}): ReactNode {
  const { contentId, type, remixSource, remixes, shares, suggestion } = item;
  return (
    <Card component="aside" aria-label="About this item">
      <Group gap="sm" wrap="nowrap" mb="md">
        <KindIcon type={type} />
        <Text fw={600}>{KINDS[type].label}</Text>
      </Group>
      <Stack component="dl" gap="sm" m={0}>
        <Fact name="Author">
          <AuthorLink item={item} />
        </Fact>
        <Fact name="Updated">
          <Instant value={item.updatedAt} />
        </Fact>
        <Fact name="Access">
          <Group gap={6} mt={4}>
            <VisibilityBadge visibility={item.visibility} />
            {item.libraryAuthor && <Badge color="grape">In the library</Badge>}
            {shares.totalCount > 0 && (
              <Badge color="blue">
                Shared with {isOwner ? count(shares.totalCount, "person", "people") : "you"}
              </Badge>
            )}
            {suggestion && <SuggestionBadge status={suggestion.status} />}
          </Group>
        </Fact>
        {item.remixedAt && (
          <Fact name={item.libraryAuthor ? "Copied from" : "Remixed from"}>
            {remixSource ? (
              <Anchor component={Link} to={`/content/${remixSource.contentId}`} inherit fw={500}>
                {remixSource.name}
              </Anchor>
            ) : (
              "An item that is not available"
            )}
          </Fact>
        )}
        <Fact name="Remixes">
          <Anchor component={Link} to={`/content/${contentId}/remixes`} inherit fw={500}>
            {remixes.totalCount ? count(remixes.totalCount, "remix", "remixes") : "None yet"}
            {item.remixedAt && " · See its ancestry"}
          </Anchor>
        </Fact>
      </Stack>
    </Card>
  );
}

function Fact({ name, children }: { name: string; children: ReactNode }): ReactNode {
  return (
    <div>
      <Text component="dt" size="xs" c="dimmed">
        {name}
      </Text>
      <Text component="dd" size="sm">
        {children}
      </Text>
    </div>
  );
}
