import { Button, Card, Group, QRCode, Stack, Text, Title } from "@mantine/core";
import type { ReactNode } from "react";
import { type CourseHeaderFragment, useResetJoinCodeMutation } from "../../generated/hooks.ts";
import { ConfirmDialog } from "../../ui/ConfirmDialog.tsx";
import { Copy } from "../../ui/Copy.tsx";
import { report } from "../../ui/report.ts";
import { useDialog } from "../../ui/useDialog.ts";

/** The three ways in, for a teacher to read out, send or put on a projector. */
export function Invitation({ course }: { course: CourseHeaderFragment }): ReactNode {
  const { courseId, joinCode } = course;
  const [, resetJoinCode] = useResetJoinCodeMutation();
  const [dialog, openDialog] = useDialog("code");

  if (!joinCode) return null;
  const link = `${location.origin}/join/${joinCode}`;
  return (
    <Card component="section" aria-label="Invite students">
      <Stack align="center" ta="center" gap="xs">
        <Title order={2}>Invite students</Title>
        <Text size="sm" c="dimmed">
          They need only this code, or its link.
        </Text>
        <Text fz={38} fw={600} lh={1.2} lts="0.06em">
          {joinCode.slice(0, 3)} {joinCode.slice(3)}
        </Text>
        <QRCode value={link} size={148} bg="white" bdrs="md" aria-label="The link as a QR code" />
        <Text size="sm" c="dimmed">
          {link}
        </Text>
        <Group gap="xs" justify="center" mt={4}>
          <Copy value={link}>Copy link</Copy>
          <Button variant="subtle" color="gray" onClick={openDialog}>
            New code
          </Button>
        </Group>
      </Stack>
      <ConfirmDialog
        {...dialog}
        title="Change the code?"
        action="Change code"
        color="green"
        onConfirm={async () => report(await resetJoinCode({ courseId }), "The code has changed")}
      >
        The old code and link will stop working. Students who have joined stay in the course.
      </ConfirmDialog>
    </Card>
  );
}
