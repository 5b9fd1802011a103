import { Badge, Button, Group, Stack, Title } from "@mantine/core";
import { useNetwork } from "@mantine/hooks";
import { IconDownload, IconTable, IconUsers } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { Uuid } from "trellis-gateway/wire";
import { Empty } from "../../ui/Empty.tsx";
import { Loaded } from "../../ui/Loaded.tsx";
import { Pager } from "../../ui/Pager.tsx";
import { ColumnPager } from "./ColumnPager.tsx";
import { Distribution } from "./Distribution.tsx";
import { ScoreTable } from "./ScoreTable.tsx";
import { useGradebook } from "./useGradebook.ts";

interface Props {
  courseId: Uuid;
  /** One assignment, to show alone and in more detail. */
  only?: Uuid;
}

export function Gradebook({ courseId, only }: Props): ReactNode {
  const { columnsQuery, columnPaging, rowsQuery, rowPaging, isLive } = useGradebook(courseId, only);
  const { online } = useNetwork();

  return (
    <Stack>
      <Loaded query={columnsQuery}>
        {({ course }) => {
          if (!course?.columns.totalCount) {
            return (
              <Empty icon={IconTable} title="Nothing to score yet">
                Set an assignment, and the scores will show here as students answer.
              </Empty>
            );
          }
          const columns = course.columns.nodes;
          return (
            <>
              <Distribution columns={columns} />
              <Group justify="space-between" mt="xs">
                <Group gap="sm">
                  <Title order={2}>Scores</Title>
                  <Badge variant="dot" color={isLive && online ? "green" : "gray"} role="status">
                    {isLive && online ? "Live" : "Connecting…"}
                  </Badge>
                </Group>
                {!only && (
                  <Button
                    component="a"
                    href={`/gradebooks/${courseId}.csv`}
                    download
                    variant="default"
                    leftSection={<IconDownload size={18} />}
                  >
                    Download CSV
                  </Button>
                )}
              </Group>
              <ColumnPager paging={columnPaging} totalCount={course.columns.totalCount} />
              <Loaded query={rowsQuery}>
                {({ course }) =>
                  course?.rows.totalCount ? (
                    <>
                      <ScoreTable
                        columns={columns}
                        rows={course.rows.nodes}
                        isDetailed={Boolean(only)}
                      />
                      <Pager paging={rowPaging} totalCount={course.rows.totalCount} />
                    </>
                  ) : (
                    <Empty icon={IconUsers} title="No students yet">
                      Each gets a row here when they join.
                    </Empty>
                  )
                }
              </Loaded>
            </>
          );
        }}
      </Loaded>
    </Stack>
  );
}
