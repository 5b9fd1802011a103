import { Group, Modal, Stack, Text } from "@mantine/core";
import type { ComponentType, ReactNode } from "react";
import type { Uuid } from "trellis-gateway/wire";
import { useViewer } from "../account/useViewer.ts";
import { KindIcon } from "../content/KindIcon.tsx";
import { type ItemSettingsFragment, useItemSettingsQuery } from "../generated/hooks.ts";
import { SuggestForm } from "../library/SuggestForm.tsx";
import { RemixForm } from "../remix/RemixForm.tsx";
import { SharePanel } from "../sharing/SharePanel.tsx";
import { Loaded } from "../ui/Loaded.tsx";
import { DrawForm } from "./DrawForm.tsx";
import type { ItemFormProps } from "./ItemFormProps.ts";
import { MoveForm } from "./MoveForm.tsx";
import { NewItemForm } from "./NewItemForm.tsx";
import { RenameForm } from "./RenameForm.tsx";
import { useItemDialog } from "./useItemDialog.ts";

const DIALOGS = new Map<string | null, { title: string; Body: ComponentType<ItemFormProps> }>([
  ["new", { title: "Add an item", Body: NewItemForm }],
  ["rename", { title: "Rename", Body: RenameForm }],
  ["draw", { title: "Documents per attempt", Body: DrawForm }],
  ["move", { title: "Move", Body: MoveForm }],
  ["remix", { title: "Make your own copy", Body: RemixForm }],
  ["share", { title: "Share", Body: SharePanel }],
  ["suggest", { title: "Suggest for the library", Body: SuggestForm }],
]);

/** The dialog that the address names. It stays mounted, so that it can give the focus back. */
export function ItemDialogs(): ReactNode {
  const { name, contentId, close } = useItemDialog();
  const viewer = useViewer();
  const dialog = DIALOGS.get(name);
  const isOpen = Boolean(viewer && dialog && (contentId || name === "new"));

  function body(item: ItemSettingsFragment | null): ReactNode {
    if (!dialog || !item || (item.ownerId !== viewer?.userId && name !== "remix")) {
      return <Text>This item is gone, or is not yours to change.</Text>;
    }
    return (
      <Stack>
        <Group gap="xs" wrap="nowrap">
          <KindIcon type={item.type} size={28} />
          <Text fw={500}>{name === "new" ? `In ${item.name}` : item.name}</Text>
        </Group>
        <dialog.Body item={item} onDone={close} />
      </Stack>
    );
  }

  return (
    <Modal
      opened={isOpen}
      onClose={close}
      title={dialog?.title}
      size={500}
      transitionProps={{ exitDuration: 0 }}
    >
      {isOpen && contentId && <WithItem key={contentId} contentId={contentId} render={body} />}
      {isOpen && !contentId && <NewItemForm onDone={close} />}
    </Modal>
  );
}

function WithItem(props: {
  contentId: Uuid;
  render: (item: ItemSettingsFragment | null) => ReactNode;
}): ReactNode {
  const query = useItemSettingsQuery({ variables: { contentId: props.contentId } });
  return <Loaded query={query}>{({ content }) => props.render(content)}</Loaded>;
}
