import type { ReactNode } from "react";
import type { Uuid } from "trellis-gateway/wire";
import { fullName } from "../../account/fullName.ts";
import { Loaded } from "../../ui/Loaded.tsx";
import { NotFound } from "../../ui/NotFound.tsx";
import { Page } from "../../ui/Page.tsx";
import { useIdParam } from "../../ui/useIdParam.ts";
import { AssignmentTrail } from "../assignment/AssignmentTrail.tsx";
import { Terms } from "../assignment/Terms.tsx";
import { AttemptDocuments } from "./AttemptDocuments.tsx";
import { GradeCard } from "./GradeCard.tsx";
import { useGrade } from "./useGrade.ts";

/** What one student answered, for their teacher. */
export function StudentWorkPage(): ReactNode {
  const assignmentId = useIdParam("assignmentId");
  const userId = useIdParam("userId");
  return assignmentId && userId ? <StudentWork {...{ assignmentId, userId }} /> : <NotFound />;
}

function StudentWork({ assignmentId, userId }: Record<"assignmentId" | "userId", Uuid>): ReactNode {
  return (
    <Loaded query={useGrade(assignmentId, userId)}>
      {({ assignment, grade }) => {
        const attempt = grade?.shown.nodes[0];
        if (!assignment || !attempt) return <NotFound />;
        return (
          <Page
            title={fullName(grade.user)}
            description={<Terms assignment={assignment} numAttempts={grade.numAttempts} />}
            above={<AssignmentTrail assignment={assignment} inclusive />}
            width={760}
          >
            <GradeCard grade={grade} attempt={attempt} mode={assignment.mode} />
            <AttemptDocuments key={attempt.attemptId} attemptId={attempt.attemptId} />
          </Page>
        );
      }}
    </Loaded>
  );
}
