import { Button, Group } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import {
  type ContentItemFragment,
  useRestoreContentMutation,
  useTrashContentMutation,
} from "../generated/hooks.ts";
import { report } from "../ui/report.ts";

/** Moves an item to the trash. It asks nothing first, and offers to undo it instead. */
export function useTrash(): (item: ContentItemFragment) => Promise<boolean> {
  const [, trash] = useTrashContentMutation();
  const [, restore] = useRestoreContentMutation();

  return async ({ contentId, name }) => {
    if (!report(await trash({ contentId }))) return false;
    const undo = (): void => {
      notifications.hide(id);
      void restore({ contentId }).then(report);
    };
    const id = notifications.show({
      role: "status",
      autoClose: 12_000,
      message: (
        <Group justify="space-between" wrap="nowrap" gap="xs">
          “{name}” is in the trash.
          <Button size="compact-sm" variant="light" flex="none" onClick={undo}>
            Undo
          </Button>
        </Group>
      ),
    });
    return true;
  };
}
