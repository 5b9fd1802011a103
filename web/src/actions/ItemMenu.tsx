import { ActionIcon, Menu } from "@mantine/core";
import {
  type Icon,
  IconArrowsShuffle,
  IconBooks,
  IconChalkboard,
  IconCopy,
  IconCursorText,
  IconDots,
  IconFolderSymlink,
  IconHistory,
  IconPencil,
  IconPlus,
  IconShare,
  IconTrash,
} from "@tabler/icons-react";
import { type ReactNode, useRef } from "react";
import { Link } from "react-router";
import type { ContentItemFragment } from "../generated/hooks.ts";
import { useTrash } from "../trash/useTrash.tsx";
import { type DialogName, useItemDialog } from "./useItemDialog.ts";

interface Props {
  item: ContentItemFragment;
  variant: "default" | "subtle";
  onTrashed: () => void;
  /** More ways to move the item. */
  children?: ReactNode;
}

/** All that an owner can do with an item. The page must have `ItemDialogs`. */
export function ItemMenu({ item, variant, onTrashed, children }: Props): ReactNode {
  const { contentId, type, name } = item;
  const { open } = useItemDialog();
  const trash = useTrash();
  const button = useRef<HTMLButtonElement>(null);

  const dialog = (name: DialogName, Icon: Icon, label: string): ReactNode => (
    <Menu.Item
      leftSection={<Icon size={18} />}
      onClick={() => {
        // A dialog gives the focus back to where it was, and the menu will be gone by then.
        button.current?.focus();
        open(name, contentId);
      }}
    >
      {label}
    </Menu.Item>
  );
  const link = (to: string, Icon: Icon, label: string): ReactNode => (
    <Menu.Item component={Link} to={to} leftSection={<Icon size={18} />}>
      {label}
    </Menu.Item>
  );

  return (
    <Menu width={240}>
      <Menu.Target>
        <ActionIcon
          ref={button}
          variant={variant}
          color="gray"
          size={36}
          aria-label={`Actions for ${name}`}
        >
          <IconDots size={18} />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown>
        {type === "singleDoc"
          ? link(`/content/${contentId}/edit`, IconPencil, "Edit")
          : dialog("new", IconPlus, "Add an item")}
        {type === "singleDoc" && link(`/content/${contentId}/history`, IconHistory, "History")}
        {type === "select" && dialog("draw", IconArrowsShuffle, "Documents per attempt")}
        {dialog("rename", IconCursorText, "Rename")}
        {dialog("remix", IconCopy, "Make a copy")}
        <Menu.Divider />
        {children}
        {dialog("move", IconFolderSymlink, "Move to…")}
        <Menu.Divider />
        {dialog("share", IconShare, "Share")}
        {type !== "folder" &&
          link(`/courses/assign/${contentId}`, IconChalkboard, "Assign to a course")}
        {dialog("suggest", IconBooks, "Suggest for the library")}
        <Menu.Divider />
        <Menu.Item
          c="var(--mantine-color-error)"
          leftSection={<IconTrash size={18} />}
          onClick={() => void trash(item).then((isDone) => isDone && onTrashed())}
        >
          Move to trash
        </Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}
