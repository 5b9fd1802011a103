import type { Download } from "../downloads/Download.ts";

export const gradebookDownload: Download<{ gradebookCsv: string }> = {
  path: /^\/gradebooks\/([^/]+)\.csv$/,
  query: "query GradebookFile($id: UUID!) { gradebookCsv(courseId: $id) }",
  toFile: ({ gradebookCsv }) => ({
    headers: {
      "content-type": "text/csv; charset=utf-8",
      "content-disposition": 'attachment; filename="gradebook.csv"',
    },
    // Without a byte-order mark, Excel misreads every name that is not ASCII.
    read: () => `\uFEFF${gradebookCsv}`,
  }),
};
