import { Badge, Button, Stack, Text, Title, VisuallyHidden } from "@mantine/core";
import { IconClipboardList } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { Link } from "react-router";
import { useSignedInViewer } from "../../account/useSignedInViewer.ts";
import { type CourseHeaderFragment, useCourseAssignmentsQuery } from "../../generated/hooks.ts";
import { count } from "../../ui/count.ts";
import { Empty } from "../../ui/Empty.tsx";
import { Loaded } from "../../ui/Loaded.tsx";
import { Pager } from "../../ui/Pager.tsx";
import { usePaging } from "../../ui/usePaging.ts";
import { Terms } from "../assignment/Terms.tsx";
import { LinkCard } from "../LinkCard.tsx";
import { percent } from "../percent.ts";
import { ScoreRing } from "../ScoreRing.tsx";

/** The newest first, with the class's progress for the teacher and their own for a student. */
export function AssignmentList({ course }: { course: CourseHeaderFragment }): ReactNode {
  const { courseId, isTeacher, enrollments } = course;
  const { userId } = useSignedInViewer();
  const paging = usePaging(10);
  const query = useCourseAssignmentsQuery({ variables: { courseId, userId, ...paging.variables } });

  return (
    <Loaded query={query}>
      {({ assignments }) =>
        assignments.totalCount === 0 ? (
          <Empty
            icon={IconClipboardList}
            title="No assignments yet"
            action={
              isTeacher && (
                <Button
                  component={Link}
                  to={`/courses/assign?course=${courseId}`}
                  variant="default"
                >
                  Assign your content
                </Button>
              )
            }
          >
            {isTeacher
              ? "Any document or problem set of yours can be one."
              : "They will show here when your teacher sets them."}
          </Empty>
        ) : (
          <Stack>
            <VisuallyHidden>
              <Title order={2}>Assignments</Title>
            </VisuallyHidden>
            <Stack component="ul" gap="sm" m={0} p={0}>
              {assignments.nodes.map(
                ({
                  own: {
                    nodes: [grade],
                  },
                  grades: { aggregate },
                  ...assignment
                }) => (
                  <LinkCard
                    key={assignment.assignmentId}
                    to={`/assignments/${assignment.assignmentId}`}
                    title={assignment.name}
                    aside={grade && <ScoreRing score={grade.score} size={68} />}
                  >
                    <Terms assignment={assignment} numAttempts={grade?.numAttempts} />
                    {isTeacher && (
                      <Text size="sm">
                        {aggregate.count} of {count(enrollments.totalCount, "student")} started
                        {aggregate.avg.score !== null && ` · mean ${percent(aggregate.avg.score)}`}
                      </Text>
                    )}
                    {!isTeacher && !grade && (
                      <Badge color={assignment.isOpen ? "blue" : "gray"}>
                        {assignment.isOpen ? "Not started" : "Not taken"}
                      </Badge>
                    )}
                  </LinkCard>
                ),
              )}
            </Stack>
            <Pager paging={paging} totalCount={assignments.totalCount} />
          </Stack>
        )
      }
    </Loaded>
  );
}
