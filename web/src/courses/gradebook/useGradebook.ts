import type { Uuid } from "trellis-gateway/wire";
import {
  useGradebookColumnsQuery,
  useGradebookRowsQuery,
  useLiveGradebookSubscription,
} from "../../generated/hooks.ts";
import { type Paging, usePaging } from "../../ui/usePaging.ts";

interface Gradebook {
  columnsQuery: ReturnType<typeof useGradebookColumnsQuery>;
  columnPaging: Paging;
  rowsQuery: ReturnType<typeof useGradebookRowsQuery>;
  rowPaging: Paging;
  /** Whether events have begun to arrive, and the last was no error. */
  isLive: boolean;
}

/** A page of assignments by a page of students, which one subscription keeps up to date. */
export function useGradebook(courseId: Uuid, only: Uuid | undefined): Gradebook {
  const columnPaging = usePaging(6, "assignments");
  const rowPaging = usePaging(40);
  const { first: numColumns, skip: skipColumns } = columnPaging.variables;

  const where = only ? { assignmentId: { equals: only } } : {};
  const columns = { courseId, where, numColumns, skipColumns };
  const columnsQuery = useGradebookColumnsQuery({ variables: columns });

  const shown = columnsQuery[0].data?.course?.columns.nodes;
  const assignmentIds = shown?.map(({ assignmentId }) => assignmentId) ?? [];
  const rows = { courseId, assignmentIds, numColumns, ...rowPaging.variables };
  const rowsQuery = useGradebookRowsQuery({ variables: rows, pause: !shown });

  const [{ data, error }] = useLiveGradebookSubscription({
    variables: { ...columns, ...rows },
    pause: !shown,
  });
  return { columnsQuery, columnPaging, rowsQuery, rowPaging, isLive: Boolean(data) && !error };
}
