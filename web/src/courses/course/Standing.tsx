import { Button, Card, Stack, Text, Title } from "@mantine/core";
import type { ReactNode } from "react";
import { useNavigate } from "react-router";
import { useSignedInViewer } from "../../account/useSignedInViewer.ts";
import {
  type CourseHeaderFragment,
  useCourseStandingQuery,
  useDeleteEnrollmentMutation,
} from "../../generated/hooks.ts";
import { ConfirmDialog } from "../../ui/ConfirmDialog.tsx";
import { count } from "../../ui/count.ts";
import { Loaded } from "../../ui/Loaded.tsx";
import { report } from "../../ui/report.ts";
import { useDialog } from "../../ui/useDialog.ts";
import { ScoreRing } from "../ScoreRing.tsx";

/** A student's mean. Until they have one, they may leave the course. */
export function Standing({ course }: { course: CourseHeaderFragment }): ReactNode {
  const { courseId, name } = course;
  const { userId } = useSignedInViewer();
  const query = useCourseStandingQuery({ variables: { courseId } });
  const [, leave] = useDeleteEnrollmentMutation();
  const [dialog, openDialog] = useDialog("leave");
  const navigate = useNavigate();

  return (
    <Card component="section" aria-label="Your scores">
      <Loaded query={query}>
        {({ grades: { aggregate } }) => (
          <Stack align="center" ta="center" gap="xs">
            <Title order={2}>Your scores</Title>
            {aggregate.avg.score === null ? (
              <>
                <Text size="sm" c="dimmed">
                  They will show here once you start. Only you and your teacher see them.
                </Text>
                <Button variant="default" size="xs" mt="xs" onClick={openDialog}>
                  Leave course
                </Button>
              </>
            ) : (
              <>
                <ScoreRing score={aggregate.avg.score} size={132} />
                <Text size="sm" c="dimmed">
                  Your mean, over {count(aggregate.count, "assignment")} started. Only you and your
                  teacher see it.
                </Text>
              </>
            )}
          </Stack>
        )}
      </Loaded>
      <ConfirmDialog
        {...dialog}
        title="Leave this course?"
        action="Leave"
        onConfirm={async () => {
          if (report(await leave({ courseId, userId }), `You left ${name}`))
            await navigate("/courses", { replace: true });
        }}
      >
        You will need its code to join again.
      </ConfirmDialog>
    </Card>
  );
}
