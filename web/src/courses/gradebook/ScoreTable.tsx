import { Anchor, Card, Group, Progress, Table, Text, VisuallyHidden } from "@mantine/core";
import type { ReactNode } from "react";
import { Link } from "react-router";
import { fullName } from "../../account/fullName.ts";
import type {
  GradebookColumnFragment,
  GradebookRowFragment,
  GradeScoreFragment,
} from "../../generated/hooks.ts";
import { Instant } from "../../ui/Instant.tsx";
import { percent } from "../percent.ts";
import classes from "./ScoreTable.module.css";

interface Props {
  columns: GradebookColumnFragment[];
  rows: GradebookRowFragment[];
  /** With one assignment there is room for its attempts, and for when each student last worked. */
  isDetailed: boolean;
}

export function ScoreTable({ columns, rows, isDetailed }: Props): ReactNode {
  return (
    <Card p={0}>
      <Table.ScrollContainer
        type="native"
        minWidth={0}
        pos="relative"
        tabIndex={0}
        role="region"
        aria-label="Scores"
      >
        <Table className={classes.table} verticalSpacing="xs" horizontalSpacing="md" tabularNums>
          <Table.Thead>
            <Table.Tr>
              <Table.Th scope="col">Student</Table.Th>
              {columns.map(({ assignmentId, name }) => (
                <Table.Th key={assignmentId} scope="col">
                  {isDetailed ? (
                    "Score"
                  ) : (
                    <Anchor component={Link} to={`/assignments/${assignmentId}`} inherit>
                      {name}
                    </Anchor>
                  )}
                </Table.Th>
              ))}
              {isDetailed && (
                <>
                  <Table.Th scope="col">Attempts</Table.Th>
                  <Table.Th scope="col">Last worked</Table.Th>
                </>
              )}
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {rows.map(({ user, grades: { nodes: grades } }) => (
              <Table.Tr key={user.userId}>
                <Table.Th scope="row" fw={500}>
                  {fullName(user)}
                </Table.Th>
                {columns.map(({ assignmentId }) => (
                  <Table.Td key={assignmentId}>
                    <Score grade={grades.find((grade) => grade.assignmentId === assignmentId)} />
                  </Table.Td>
                ))}
                {isDetailed && (
                  <>
                    <Table.Td>{grades[0]?.numAttempts ?? 0}</Table.Td>
                    <Table.Td c="dimmed">
                      {grades[0] && <Instant value={grades[0].updatedAt} />}
                    </Table.Td>
                  </>
                )}
              </Table.Tr>
            ))}
          </Table.Tbody>
          <Table.Tfoot>
            <Table.Tr>
              <Table.Th scope="row">Mean</Table.Th>
              {columns.map(({ assignmentId, grades: { aggregate } }) => (
                <Table.Td key={assignmentId} fw={600}>
                  {aggregate.avg.score === null ? <Score /> : percent(aggregate.avg.score)}
                </Table.Td>
              ))}
              {isDetailed && <Table.Td colSpan={2} />}
            </Table.Tr>
          </Table.Tfoot>
        </Table>
      </Table.ScrollContainer>
    </Card>
  );
}

/** It leads to the student's answers. */
function Score({ grade }: { grade?: GradeScoreFragment }): ReactNode {
  if (!grade) {
    return (
      <Text span inherit c="dimmed">
        <span aria-hidden>–</span>
        <VisuallyHidden>Not started</VisuallyHidden>
      </Text>
    );
  }
  const { assignmentId, userId, score } = grade;
  return (
    <Group gap="xs" wrap="nowrap">
      <Anchor
        component={Link}
        to={`/assignments/${assignmentId}/students/${userId}`}
        inherit
        fw={500}
        miw="3em"
      >
        {percent(score)}
      </Anchor>
      <Progress value={score * 100} color="green.6" size="sm" w={56} visibleFrom="sm" aria-hidden />
    </Group>
  );
}
