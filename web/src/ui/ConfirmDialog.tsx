import { Button, Group, Modal, Text } from "@mantine/core";
import { type ReactNode, useTransition } from "react";

interface Props {
  opened: boolean;
  onClose: () => void;
  /** A question. */
  title: string;
  /** The verb on the button that goes ahead. */
  action: string;
  /** @default "red" */
  color?: string;
  /** The dialog closes when this has finished. */
  onConfirm: () => unknown;
  children: ReactNode;
}

export function ConfirmDialog(props: Props): ReactNode {
  const { opened, onClose, title, action, color = "red", onConfirm, children } = props;
  const [isPending, start] = useTransition();

  async function confirm(): Promise<void> {
    await onConfirm();
    onClose();
  }

  return (
    <Modal opened={opened} onClose={onClose} title={title}>
      <Text component="div">{children}</Text>
      <Group justify="flex-end" mt="lg" gap="xs">
        <Button variant="default" onClick={onClose} data-autofocus>
          Cancel
        </Button>
        <Button color={color} loading={isPending} onClick={() => start(confirm)}>
          {action}
        </Button>
      </Group>
    </Modal>
  );
}
