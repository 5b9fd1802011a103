import { ActionIcon, Badge, Card, Group, Stack, Table, Text, VisuallyHidden } from "@mantine/core";
import { IconUserMinus, IconUsers } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import type { Uuid } from "trellis-gateway/wire";
import { fullName } from "../../account/fullName.ts";
import { PersonAvatar } from "../../account/PersonAvatar.tsx";
import {
  type PersonFragment,
  useCourseRosterQuery,
  useDeleteEnrollmentMutation,
  useLiveCourseRosterSubscription,
} from "../../generated/hooks.ts";
import { ConfirmDialog } from "../../ui/ConfirmDialog.tsx";
import { Empty } from "../../ui/Empty.tsx";
import { Instant } from "../../ui/Instant.tsx";
import { Loaded } from "../../ui/Loaded.tsx";
import { Pager } from "../../ui/Pager.tsx";
import { report } from "../../ui/report.ts";
import { usePaging } from "../../ui/usePaging.ts";

/** It is live, so that a teacher can watch a class arrive. */
export function Roster({ courseId }: { courseId: Uuid }): ReactNode {
  const paging = usePaging(30);
  const variables = { courseId, ...paging.variables };
  const query = useCourseRosterQuery({ variables });
  // Its events land in the cache, from which the query reads.
  useLiveCourseRosterSubscription({ variables });

  return (
    <Loaded query={query}>
      {({ course }) =>
        course?.roster.totalCount ? (
          <Stack>
            <Card p={0}>
              <Table aria-label="Students" verticalSpacing="xs" horizontalSpacing="md">
                <Table.Thead>
                  <Table.Tr>
                    <Table.Th>Student</Table.Th>
                    <Table.Th visibleFrom="xs">Joined</Table.Th>
                    <Table.Th w={60}>
                      <VisuallyHidden>Actions</VisuallyHidden>
                    </Table.Th>
                  </Table.Tr>
                </Table.Thead>
                <Table.Tbody>
                  {course.roster.nodes.map(({ user, joinedAt }) => (
                    <Table.Tr key={user.userId}>
                      <Table.Th scope="row">
                        <Group gap="sm" wrap="nowrap">
                          <PersonAvatar person={user} size={32} />
                          <Text size="sm" fw={500} style={{ overflowWrap: "anywhere" }}>
                            {fullName(user)}
                          </Text>
                          {user.isAnonymous && (
                            <Badge color="gray" flex="none">
                              Guest
                            </Badge>
                          )}
                        </Group>
                      </Table.Th>
                      <Table.Td visibleFrom="xs" c="dimmed">
                        <Instant value={joinedAt} dayOnly />
                      </Table.Td>
                      <Table.Td>
                        <Remove courseId={courseId} student={user} />
                      </Table.Td>
                    </Table.Tr>
                  ))}
                </Table.Tbody>
              </Table>
            </Card>
            <Pager paging={paging} totalCount={course.roster.totalCount} />
          </Stack>
        ) : (
          <Empty icon={IconUsers} title="No students yet">
            Give out the code or the link. Students show here as they join.
          </Empty>
        )
      }
    </Loaded>
  );
}

function Remove({ courseId, student }: { courseId: Uuid; student: PersonFragment }): ReactNode {
  const [isAsking, setIsAsking] = useState(false);
  const [, remove] = useDeleteEnrollmentMutation();
  const name = fullName(student);
  return (
    <>
      <ActionIcon
        variant="subtle"
        color="gray"
        size="lg"
        aria-label={`Remove ${name}`}
        onClick={() => setIsAsking(true)}
      >
        <IconUserMinus size={18} />
      </ActionIcon>
      <ConfirmDialog
        opened={isAsking}
        onClose={() => setIsAsking(false)}
        title={`Remove ${name}?`}
        action="Remove"
        onConfirm={async () =>
          report(await remove({ courseId, userId: student.userId }), `Removed ${name}`)
        }
      >
        Their answers and scores in this course will be gone for good. They can join again, unless
        you change the code.
      </ConfirmDialog>
    </>
  );
}
