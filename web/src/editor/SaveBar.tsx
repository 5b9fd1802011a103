import { Alert, Button, Group, SegmentedControl, Stack, Text } from "@mantine/core";
import { IconAlertCircle, IconCircleCheck, IconPointFilled } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { errorMessage } from "../api/errors.ts";
import type { EditedDocumentFragment } from "../generated/hooks.ts";
import { ConfirmDialog } from "../ui/ConfirmDialog.tsx";
import classes from "./Editor.module.css";
import type { DraftState } from "./useDraft.ts";
import type { Saving } from "./useSave.ts";

const PANES = [
  { value: "write", label: "Write" },
  { value: "preview", label: "Preview" },
];

interface Props {
  document: EditedDocumentFragment;
  state: DraftState;
  saving: Saving;
  /** Which half a narrow screen shows. */
  pane: string;
  onPaneChange: (pane: string) => void;
  /** A notice that must stay in view. */
  children: ReactNode;
}

export function SaveBar({
  document,
  state,
  saving,
  pane,
  onPaneChange,
  children,
}: Props): ReactNode {
  const [isAsking, setIsAsking] = useState(false);
  const failure = describeFailure(saving);
  const Icon = state.isDirty ? IconPointFilled : IconCircleCheck;

  return (
    <Stack gap="xs" className={classes.bar}>
      <Group gap="xs">
        <Group gap={6} wrap="nowrap" flex="1 1 16rem" role="status">
          <Icon
            size={18}
            color={`var(--mantine-color-${state.isDirty ? "yellow" : "green"}-text)`}
            aria-hidden
          />
          <Text size="sm" c="dimmed">
            {describeState(state, document.revision)}
          </Text>
        </Group>
        <SegmentedControl
          hiddenFrom="md"
          mr="auto"
          aria-label="Pane"
          data={PANES}
          value={pane}
          onChange={onPaneChange}
        />
        {state.isDirty && (
          <Button variant="subtle" color="gray" px="xs" onClick={() => setIsAsking(true)}>
            Discard
          </Button>
        )}
        {/* A button that is really disabled would drop the keyboard's focus. */}
        <Button
          aria-disabled={!state.isDirty}
          data-disabled={!state.isDirty || undefined}
          aria-busy={saving.isSaving}
          aria-keyshortcuts="Control+S Meta+S"
          onClick={() => saving.save()}
        >
          {saving.isSaving ? "Saving…" : "Save"}
        </Button>
      </Group>
      {failure && (
        <Alert color="red" icon={<IconAlertCircle />} py="xs">
          Not saved. {failure}
        </Alert>
      )}
      {children}
      <ConfirmDialog
        opened={isAsking}
        onClose={() => setIsAsking(false)}
        title="Discard your changes?"
        action="Discard"
        onConfirm={state.discard}
      >
        The editor goes back to the document as it was last saved.
      </ConfirmDialog>
    </Stack>
  );
}

function describeState({ isDirty, isKept }: DraftState, revision: number): string {
  if (isDirty)
    return isKept
      ? "Unsaved changes, kept on this device"
      : "Unsaved changes. This browser cannot keep them";
  return revision === 0 ? "Nothing to save yet" : `Saved as revision ${revision}`;
}

function describeFailure({ error, faults }: Saving): string {
  if (error?.networkError)
    return "The server cannot be reached. Your text is still here, and is sent again when you are back online.";
  if (error) return errorMessage(error);
  const [path, message] = Object.entries(faults)[0] ?? [];
  const index = /^questions\.(\d+)/.exec(path ?? "")?.[1];
  return index ? `Question ${Number(index) + 1}: ${message}` : (message ?? "");
}
