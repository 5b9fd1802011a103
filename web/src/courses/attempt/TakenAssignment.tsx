import { Alert } from "@mantine/core";
import { IconLock, IconPencilQuestion } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useSignedInViewer } from "../../account/useSignedInViewer.ts";
import type { AssignmentHeaderFragment } from "../../generated/hooks.ts";
import { Empty } from "../../ui/Empty.tsx";
import { Loaded } from "../../ui/Loaded.tsx";
import { Page } from "../../ui/Page.tsx";
import { AssignmentTrail } from "../assignment/AssignmentTrail.tsx";
import { Terms } from "../assignment/Terms.tsx";
import { AttemptDocuments } from "./AttemptDocuments.tsx";
import { GradeCard } from "./GradeCard.tsx";
import { NextAttempt } from "./NextAttempt.tsx";
import { useGrade } from "./useGrade.ts";

export function TakenAssignment({
  assignment,
}: {
  assignment: AssignmentHeaderFragment;
}): ReactNode {
  const { assignmentId, name, isOpen, maxAttempts } = assignment;
  const query = useGrade(assignmentId, useSignedInViewer().userId);
  const [{ data }, refetch] = query;

  return (
    <Page
      title={name}
      description={<Terms assignment={assignment} numAttempts={data?.grade?.numAttempts} />}
      above={<AssignmentTrail assignment={assignment} />}
      width={760}
    >
      <Loaded query={query}>
        {({ grade }) => {
          const next = (
            <NextAttempt
              assignment={assignment}
              numAttempts={grade?.numAttempts ?? 0}
              onRefused={() => refetch()}
            />
          );
          const attempt = grade?.shown.nodes[0];
          if (!attempt) {
            return isOpen ? (
              <Empty icon={IconPencilQuestion} title="Ready when you are" action={next}>
                In an attempt you answer each question once, and see at once whether you were right.
                You can leave and come back.
              </Empty>
            ) : (
              <Empty icon={IconLock} title="This assignment has closed">
                You made no attempt. Your teacher can open it again.
              </Empty>
            );
          }

          const isLatest = attempt.number === grade.numAttempts;
          const isAllowed = maxAttempts === 0 || attempt.number <= maxAttempts;
          return (
            <>
              {!isOpen && (
                <Alert color="yellow" icon={<IconLock />}>
                  This assignment has closed, and takes no more answers.
                </Alert>
              )}
              <GradeCard grade={grade} attempt={attempt} mode={assignment.mode} />
              <AttemptDocuments
                key={attempt.attemptId}
                attemptId={attempt.attemptId}
                takesAnswers={isOpen && isLatest && isAllowed}
                onRefused={() => refetch()}
              />
              {isOpen && next}
            </>
          );
        }}
      </Loaded>
    </Page>
  );
}
