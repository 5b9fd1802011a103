import type { ReactNode } from "react";
import { useParams } from "react-router";
import type { AssignmentHeaderFragment } from "../../generated/hooks.ts";
import { LinkTabs } from "../../ui/LinkTabs.tsx";
import { NotFound } from "../../ui/NotFound.tsx";
import { Page } from "../../ui/Page.tsx";
import { Gradebook } from "../gradebook/Gradebook.tsx";
import { AssignmentActions } from "./AssignmentActions.tsx";
import { AssignmentTrail } from "./AssignmentTrail.tsx";
import { QuestionReport } from "./QuestionReport.tsx";
import { Terms } from "./Terms.tsx";

export function TaughtAssignment({
  assignment,
}: {
  assignment: AssignmentHeaderFragment;
}): ReactNode {
  const { assignmentId, courseId, name } = assignment;
  const { tab } = useParams();
  const path = `/assignments/${assignmentId}`;

  if (tab && tab !== "questions") return <NotFound />;
  return (
    <Page
      title={name}
      description={<Terms assignment={assignment} />}
      above={<AssignmentTrail assignment={assignment} />}
      actions={<AssignmentActions assignment={assignment} />}
    >
      <LinkTabs
        label="Assignment"
        tabs={[
          { to: path, label: "Scores" },
          { to: `${path}/questions`, label: "Questions" },
        ]}
      >
        {tab ? (
          <QuestionReport assignmentId={assignmentId} />
        ) : (
          <Gradebook courseId={courseId} only={assignmentId} />
        )}
      </LinkTabs>
    </Page>
  );
}
