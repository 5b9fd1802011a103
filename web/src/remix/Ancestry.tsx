import { Anchor, Text, Timeline } from "@mantine/core";
import { IconGitFork, IconLock, IconSeedling } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { Link } from "react-router";
import { AuthorLink } from "../content/AuthorLink.tsx";
import type { LineageFragment } from "../generated/hooks.ts";
import { Instant } from "../ui/Instant.tsx";

/** `line` runs from the oldest item that the viewer may see down to the present one. */
export function Ancestry({ line }: { line: LineageFragment[] }): ReactNode {
  return (
    <Timeline active={line.length} bulletSize={28} lineWidth={2}>
      {line[0]?.remixedAt && (
        <Timeline.Item
          bullet={<IconLock size={16} />}
          color="gray"
          lineVariant="dashed"
          title="An item that is not available"
        >
          <Text size="sm" c="dimmed">
            It is not public, or it was deleted.
          </Text>
        </Timeline.Item>
      )}
      {line.map((item) => (
        <Timeline.Item
          key={item.contentId}
          bullet={item.remixedAt ? <IconGitFork size={16} /> : <IconSeedling size={16} />}
          title={
            <Anchor component={Link} to={`/content/${item.contentId}`} inherit>
              {item.name}
            </Anchor>
          }
        >
          <Text size="sm" c="dimmed">
            {describeOrigin(item)} <AuthorLink item={item} /> on{" "}
            <Instant value={item.remixedAt ?? item.createdAt} dayOnly />
            {item.remixRevision ? `, from revision ${item.remixRevision}` : ""}
          </Text>
        </Timeline.Item>
      ))}
    </Timeline>
  );
}

function describeOrigin({ remixedAt, libraryAuthor }: LineageFragment): string {
  if (libraryAuthor) return "Taken into the library from";
  return remixedAt ? "Remixed by" : "Created by";
}
