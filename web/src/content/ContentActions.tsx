import { Button } from "@mantine/core";
import { IconChalkboard, IconGitFork, IconPencil, IconPlus, IconShare } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { Link, useNavigate } from "react-router";
import { useViewer } from "../account/useViewer.ts";
import { ItemMenu } from "../actions/ItemMenu.tsx";
import { useItemDialog } from "../actions/useItemDialog.ts";
import type { ContentItemFragment } from "../generated/hooks.ts";

export function ContentActions({
  item,
  isOwner,
}: {
  item: ContentItemFragment;
  isOwner: boolean;
}): ReactNode {
  const viewer = useViewer();
  const navigate = useNavigate();
  const { open } = useItemDialog();
  const { contentId, type } = item;

  if (viewer === undefined) return null;
  if (!isOwner) {
    const next = `/content/${contentId}?dialog=remix&item=${contentId}`;
    const signIn = (): void => void navigate(`/sign-in?${new URLSearchParams({ next })}`);
    return (
      <Button
        leftSection={<IconGitFork size={18} />}
        onClick={viewer ? () => open("remix", contentId) : signIn}
      >
        Remix
      </Button>
    );
  }
  return (
    <>
      {type === "singleDoc" ? (
        <Button
          component={Link}
          to={`/content/${contentId}/edit`}
          leftSection={<IconPencil size={18} />}
        >
          Edit
        </Button>
      ) : (
        <Button leftSection={<IconPlus size={18} />} onClick={() => open("new", contentId)}>
          Add
        </Button>
      )}
      <Button
        variant="default"
        leftSection={<IconShare size={18} />}
        onClick={() => open("share", contentId)}
      >
        Share
      </Button>
      {type !== "folder" && (
        <Button
          component={Link}
          to={`/courses/assign/${contentId}`}
          variant="default"
          visibleFrom="xs"
          leftSection={<IconChalkboard size={18} />}
        >
          Assign
        </Button>
      )}
      <ItemMenu item={item} variant="default" onTrashed={() => void navigate("/my")} />
    </>
  );
}
