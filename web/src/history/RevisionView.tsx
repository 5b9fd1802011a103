import { Alert, Button, Card, Code, Group, SegmentedControl, Stack, Title } from "@mantine/core";
import { IconHistory, IconRestore } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import type { Uuid } from "trellis-gateway/wire";
import { DocumentView } from "../content/DocumentView.tsx";
import { useRestoreRevisionMutation, useRevisionQuery } from "../generated/hooks.ts";
import { Empty } from "../ui/Empty.tsx";
import { Loaded } from "../ui/Loaded.tsx";
import { report } from "../ui/report.ts";
import { sourceText } from "./sourceText.ts";

interface Props {
  contentId: Uuid;
  number: number;
  isCurrent: boolean;
  onRestored: () => void;
}

export function RevisionView({ contentId, number, isCurrent, onRestored }: Props): ReactNode {
  const query = useRevisionQuery({ variables: { contentId, number } });
  const [{ fetching }, restoreRevision] = useRestoreRevisionMutation();
  const [view, setView] = useState("Page");

  async function restore(): Promise<void> {
    const result = await restoreRevision({ contentId, number });
    if (report(result, `Revision ${number} is restored, as a new revision.`)) onRestored();
  }

  return (
    <Loaded query={query}>
      {({ revision }) =>
        revision ? (
          <Stack>
            <Group gap="xs">
              <Title order={2} flex="1 0 auto">
                Revision {revision.number}
              </Title>
              <SegmentedControl
                aria-label="Show as"
                data={["Page", "Source"]}
                value={view}
                onChange={setView}
              />
              {!isCurrent && (
                <Button
                  leftSection={<IconRestore size={18} />}
                  loading={fetching}
                  onClick={() => void restore()}
                >
                  Restore
                </Button>
              )}
            </Group>
            {revision.isConflict && (
              <Alert color="yellow" role="note">
                This save was refused, because the document had changed elsewhere. No reader has
                seen it.
              </Alert>
            )}
            {view === "Page" ? (
              <DocumentView body={revision.body} questions={revision.questions} />
            ) : (
              <Card>
                <Code block bg="none" p={0} fz="sm" style={{ whiteSpace: "pre-wrap" }}>
                  {sourceText(revision.body, revision.questions)}
                </Code>
              </Card>
            )}
          </Stack>
        ) : (
          <Empty icon={IconHistory} title={`There is no revision ${number}`} />
        )
      }
    </Loaded>
  );
}
