import { stringify } from "csv-stringify/sync";
import type { Assignment, Grade, User } from "../../../prisma/generated/client.ts";
import { isSameId } from "../isSameId.ts";

export interface Gradebook {
  assignments: Pick<Assignment, "assignmentId" | "name">[];
  enrollments: {
    user: Pick<User, "firstNames" | "lastNames">;
    grades: Pick<Grade, "assignmentId" | "score">[];
  }[];
}

/** A row for each student, and a column for each assignment. One not yet started is empty. */
export function toCsv({ assignments, enrollments }: Gradebook): string {
  const header = ["Last names", "First names", ...assignments.map(({ name }) => name)];
  const rows = enrollments.map(({ user, grades }) => [
    user.lastNames,
    user.firstNames,
    ...assignments.map(({ assignmentId }) => {
      const grade = grades.find((grade) => isSameId(grade.assignmentId, assignmentId));
      return grade && Number(grade.score.toFixed(4));
    }),
  ]);
  return stringify([header, ...rows], {
    // A spreadsheet would run a name that begins with = + - or @.
    escape_formulas: true,
    // Where a spreadsheet splits at semicolons, an unquoted name could start a cell of its own.
    quoted_match: /;/,
    record_delimiter: "windows",
  });
}
