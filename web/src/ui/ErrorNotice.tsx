import { Alert, Button, Group } from "@mantine/core";
import { IconAlertCircle } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { CombinedError } from "urql";
import { errorMessage } from "../api/errors.ts";

interface Props {
  error: CombinedError | undefined;
  onRetry?: () => void;
}

/** Shows nothing when there is no error. */
export function ErrorNotice({ error, onRetry }: Props): ReactNode {
  if (!error) return null;
  return (
    <Alert color="red" icon={<IconAlertCircle />}>
      <Group justify="space-between" gap="xs">
        {errorMessage(error)}
        {onRetry && (
          <Button size="compact-sm" color="red" onClick={onRetry}>
            Try again
          </Button>
        )}
      </Group>
    </Alert>
  );
}
