import { Alert, Button, Group, Modal, SimpleGrid, Text, Textarea } from "@mantine/core";
import { IconGitCompare } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import type { DocumentTextFragment } from "../generated/hooks.ts";
import { sourceText } from "../history/sourceText.ts";
import { Instant } from "../ui/Instant.tsx";
import { type Draft, toQuestion } from "./Draft.ts";

interface Props {
  document: DocumentTextFragment;
  draft: Draft;
  onKeepMine: () => void;
  onDiscard: () => void;
}

/** The document has moved on since the draft began. Nothing is overwritten until the author says. */
export function ConflictNotice({ document, draft, onKeepMine, onDiscard }: Props): ReactNode {
  const [isComparing, setIsComparing] = useState(false);
  const { revision, updatedAt } = document;
  const side = {
    readOnly: true,
    autosize: true,
    minRows: 5,
    maxRows: 16,
    styles: { input: { fontFamily: "var(--mantine-font-family-monospace)" } },
  };

  return (
    <Alert color="yellow" icon={<IconGitCompare />} py="xs">
      <Group justify="space-between" gap="xs">
        <span>
          Revision {revision} was saved elsewhere, at <Instant value={updatedAt} />. Your text is
          still here.
        </span>
        <Button size="compact-sm" color="yellow" onClick={() => setIsComparing(true)}>
          Compare and choose
        </Button>
      </Group>
      <Modal
        opened={isComparing}
        onClose={() => setIsComparing(false)}
        title="Two versions"
        size={960}
      >
        <SimpleGrid cols={{ base: 1, sm: 2 }}>
          <Textarea
            {...side}
            label={`Revision ${revision}`}
            value={sourceText(document.body, document.questions.nodes)}
          />
          <Textarea
            {...side}
            label="Your text"
            value={sourceText(draft.body, draft.questions.map(toQuestion))}
          />
        </SimpleGrid>
        <Text size="sm" c="dimmed" mt="sm">
          If you save yours, revision {revision} stays in the history. To merge the two, copy from
          it and close this.
        </Text>
        <Group justify="flex-end" gap="xs" mt="md">
          <Button variant="default" onClick={onDiscard}>
            Discard mine
          </Button>
          <Button onClick={onKeepMine}>Save mine</Button>
        </Group>
      </Modal>
    </Alert>
  );
}
