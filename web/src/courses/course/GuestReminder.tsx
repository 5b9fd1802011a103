import { Alert, Button, Group } from "@mantine/core";
import type { ReactNode } from "react";
import { Link } from "react-router";
import { useAccountLink } from "../../account/useAccountLink.ts";
import { useSignedInViewer } from "../../account/useSignedInViewer.ts";

export function GuestReminder(): ReactNode {
  const register = useAccountLink("/register");
  if (!useSignedInViewer().isAnonymous) return null;
  return (
    <Alert color="blue" role="note">
      <Group justify="space-between" gap="xs">
        As a guest, you can reach your scores from this browser only.
        <Button component={Link} to={register} color="blue" size="xs">
          Register to keep them
        </Button>
      </Group>
    </Alert>
  );
}
