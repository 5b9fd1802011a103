import { fullName } from "../../account/fullName.ts";
import type { CourseHeaderFragment } from "../../generated/hooks.ts";
import { count } from "../../ui/count.ts";

/** One line to go under a course's name. A student cannot count their classmates. */
export function describeCourse(course: CourseHeaderFragment): string {
  const people = course.isTeacher
    ? count(course.enrollments.totalCount, "student")
    : `Taught by ${fullName(course.teacher)}`;
  return `${people} · ${count(course.assignments.totalCount, "assignment")}`;
}
