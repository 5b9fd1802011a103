import {
  ActionIcon,
  Anchor,
  Badge,
  Group,
  Menu,
  type RenderTreeNodePayload,
  Text,
  type TreeDragDropPayload,
} from "@mantine/core";
import { IconArrowDown, IconArrowUp, IconChevronRight, IconUsers } from "@tabler/icons-react";
import type { ReactNode, SyntheticEvent } from "react";
import { Link } from "react-router";
import { ItemMenu } from "../actions/ItemMenu.tsx";
import { KindIcon } from "../content/KindIcon.tsx";
import { KINDS } from "../content/kinds.ts";
import { VisibilityBadge } from "../content/VisibilityBadge.tsx";
import type { OutlineItemFragment } from "../generated/hooks.ts";
import { Instant } from "../ui/Instant.tsx";
import classes from "./ContentTree.module.css";
import type { Outline } from "./Outline.ts";

interface Props extends RenderTreeNodePayload {
  item: OutlineItemFragment;
  outline: Outline;
  onMove: (move: TreeDragDropPayload) => void;
  onTrashed: () => void;
}

/** The tree would take the menu's clicks and arrow keys for its own. */
const keepFromTree = (event: SyntheticEvent): void => event.stopPropagation();

export function TreeRow({
  item,
  outline,
  expanded,
  elementProps,
  onMove,
  onTrashed,
}: Props): ReactNode {
  const { contentId, name, type } = item;
  const isEmpty = outline.childrenOf(contentId).length === 0;

  function step(label: string, icon: ReactNode, by: -1 | 1): ReactNode {
    const targetNode = outline.neighbour(item, by)?.contentId;
    const position = by < 0 ? "before" : "after";
    return (
      targetNode && (
        <Menu.Item
          leftSection={icon}
          onClick={() => onMove({ draggedNode: contentId, targetNode, position })}
        >
          {label}
        </Menu.Item>
      )
    );
  }

  return (
    <div {...elementProps} className={`${elementProps.className} ${classes.row}`}>
      {isEmpty ? (
        <span className={classes.toggle} />
      ) : (
        // Its click reaches the row, which opens or closes. The keyboard has the arrow keys.
        <ActionIcon
          className={classes.toggle}
          variant="subtle"
          color="gray"
          tabIndex={-1}
          aria-label={`Contents of ${name}`}
          aria-expanded={expanded}
        >
          <IconChevronRight size={16} />
        </ActionIcon>
      )}
      <KindIcon type={type} size={28} />
      <div className={classes.name}>
        <Anchor
          component={Link}
          to={`/content/${contentId}`}
          c="inherit"
          size="sm"
          fw={500}
          draggable={false}
          onClick={keepFromTree}
        >
          {name}
        </Anchor>
        <Text size="xs" c="dimmed" hiddenFrom="sm">
          {KINDS[type].label} · {item.visibility}
        </Text>
      </div>
      <Group gap="md" wrap="nowrap" visibleFrom="sm" c="dimmed" fz="xs">
        {item.shares.totalCount > 0 && (
          <Badge color="blue" leftSection={<IconUsers size={13} />}>
            Shared
          </Badge>
        )}
        <Group w={90}>
          <VisibilityBadge visibility={item.visibility} />
        </Group>
        <Group w={90}>{KINDS[type].label}</Group>
        <Group w={90} justify="flex-end">
          <Instant value={item.updatedAt} dayOnly />
        </Group>
      </Group>
      <div onClick={keepFromTree} onKeyDown={keepFromTree}>
        <ItemMenu item={item} variant="subtle" onTrashed={onTrashed}>
          {step("Move up", <IconArrowUp size={18} />, -1)}
          {step("Move down", <IconArrowDown size={18} />, 1)}
        </ItemMenu>
      </div>
    </div>
  );
}
