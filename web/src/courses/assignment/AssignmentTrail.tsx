import type { ReactNode } from "react";
import type { AssignmentHeaderFragment } from "../../generated/hooks.ts";
import { Trail } from "../../ui/Trail.tsx";

interface Props {
  assignment: AssignmentHeaderFragment;
  /** For a page below the assignment's own. */
  inclusive?: boolean;
}

export function AssignmentTrail({ assignment, inclusive }: Props): ReactNode {
  const { assignmentId, name, course } = assignment;
  const links = [{ to: "/courses", label: "Courses" }];
  if (course) links.push({ to: `/courses/${course.courseId}`, label: course.name });
  if (inclusive) links.push({ to: `/assignments/${assignmentId}`, label: name });
  return <Trail links={links} />;
}
