import { type ReactNode, useEffect } from "react";
import { toInternalDateTime } from "trellis-gateway/wire";
import { useAssignmentQuery } from "../../generated/hooks.ts";
import { Loaded } from "../../ui/Loaded.tsx";
import { NotFound } from "../../ui/NotFound.tsx";
import { useIdParam } from "../../ui/useIdParam.ts";
import { TakenAssignment } from "../attempt/TakenAssignment.tsx";
import { TaughtAssignment } from "./TaughtAssignment.tsx";

const CLOSE_CHECK_MS = 3000;

export function AssignmentPage(): ReactNode {
  const assignmentId = useIdParam("assignmentId");
  const query = useAssignmentQuery({
    variables: { assignmentId: assignmentId! },
    pause: !assignmentId,
  });
  const [{ data }, refetch] = query;
  const closesAt = data?.assignment?.isOpen ? data.assignment.closesAt : null;

  // The server's clock decides. This one only says when to start asking.
  useEffect(() => {
    if (!closesAt) return;
    const timer = setInterval(() => {
      if (toInternalDateTime(closesAt) <= new Date()) refetch();
    }, CLOSE_CHECK_MS);
    return () => clearInterval(timer);
  }, [closesAt, refetch]);

  if (!assignmentId) return <NotFound />;
  return (
    <Loaded key={assignmentId} query={query}>
      {({ assignment }) => {
        if (!assignment) return <NotFound />;
        return assignment.course?.isTeacher ? (
          <TaughtAssignment assignment={assignment} />
        ) : (
          <TakenAssignment assignment={assignment} />
        );
      }}
    </Loaded>
  );
}
