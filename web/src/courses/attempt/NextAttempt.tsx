import { Button, Card, Group, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { useNavigate } from "react-router";
import { type AssignmentTermsFragment, useStartAttemptMutation } from "../../generated/hooks.ts";
import { ConfirmDialog } from "../../ui/ConfirmDialog.tsx";
import { count } from "../../ui/count.ts";
import { report } from "../../ui/report.ts";
import { useDialog } from "../../ui/useDialog.ts";

interface Props {
  assignment: AssignmentTermsFragment;
  numAttempts: number;
  /** The page was behind the server. */
  onRefused: () => void;
}

/** Starts the first attempt at once, and a later one after a warning, since it ends the last. */
export function NextAttempt({ assignment, numAttempts, onRefused }: Props): ReactNode {
  const { assignmentId, maxAttempts } = assignment;
  const [{ fetching, data }, startAttempt] = useStartAttemptMutation();
  const [dialog, openDialog] = useDialog("attempt");
  const navigate = useNavigate();

  async function start(): Promise<void> {
    if (report(await startAttempt({ assignmentId })))
      await navigate(`/assignments/${assignmentId}`, { replace: true });
    else onRefused();
  }

  if (numAttempts === 0) {
    // It stays busy until the attempt shows. A second click would use up another.
    return (
      <Button loading={fetching || Boolean(data)} onClick={() => void start()}>
        Start
      </Button>
    );
  }
  const left = maxAttempts === 0 ? Infinity : maxAttempts - numAttempts;
  return (
    <Card bg="transparent" p="md">
      <Group justify="space-between" gap="xs">
        <Text size="sm" c="dimmed">
          {left === Infinity
            ? "You can try as often as you like."
            : left > 0
              ? `You have ${count(left, "attempt")} left.`
              : "You have no further attempt."}
        </Text>
        {left > 0 && (
          <Button variant="default" onClick={openDialog}>
            New attempt
          </Button>
        )}
      </Group>
      <ConfirmDialog
        {...dialog}
        title={`Start attempt ${numAttempts + 1}?`}
        action="Start"
        color="green"
        onConfirm={start}
      >
        Attempt {numAttempts} will end, and take no more answers. A new attempt cannot lower your
        score.
      </ConfirmDialog>
    </Card>
  );
}
