import { Button, Group, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { Paging } from "../../ui/usePaging.ts";

/** Pages through the assignments, in words that tell it from the pages of students. */
export function ColumnPager({
  paging,
  totalCount,
}: {
  paging: Paging;
  totalCount: number;
}): ReactNode {
  const {
    page,
    setPage,
    variables: { first, skip },
  } = paging;
  const lastPage = Math.ceil(totalCount / first);
  if (page === 1 && lastPage === 1) return null;
  return (
    <Group component="nav" aria-label="Pages of assignments" justify="space-between" gap="xs">
      <Text size="sm" c="dimmed" role="status">
        {page > lastPage
          ? "This page is past the end."
          : `Assignments ${skip + 1}–${Math.min(skip + first, totalCount)} of ${totalCount}`}
      </Text>
      <Button.Group>
        <Button
          variant="default"
          size="xs"
          disabled={page === 1}
          onClick={() => setPage(Math.min(page - 1, lastPage))}
        >
          Newer
        </Button>
        <Button
          variant="default"
          size="xs"
          disabled={page >= lastPage}
          onClick={() => setPage(page + 1)}
        >
          Older
        </Button>
      </Button.Group>
    </Group>
  );
}
