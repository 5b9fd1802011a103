import { Group, Pagination, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { Paging } from "./usePaging.ts";

interface Props {
  paging: Paging;
  totalCount: number;
  /** @default "Pages" */
  label?: string;
}

/** Shows nothing while everything fits on the first page. */
export function Pager({ paging, totalCount, label = "Pages" }: Props): ReactNode {
  const { first, skip } = paging.variables;
  if (paging.page === 1 && totalCount <= first) return null;
  return (
    <Group component="nav" aria-label={label} justify="space-between">
      <Text size="sm" c="dimmed" role="status">
        {skip < totalCount
          ? `${skip + 1}–${Math.min(skip + first, totalCount)} of ${totalCount}`
          : "This page is past the end."}
      </Text>
      <Pagination
        value={paging.page}
        onChange={paging.setPage}
        total={Math.max(1, Math.ceil(totalCount / first))}
        siblings={0}
        getItemProps={(page) => ({ "aria-label": `Page ${page}` })}
        getControlProps={(control) => ({
          "aria-label": control === "next" ? "Next page" : "Previous page",
        })}
      />
    </Group>
  );
}
