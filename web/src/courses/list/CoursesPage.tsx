import { Button } from "@mantine/core";
import { IconChalkboard, IconLogin2 } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { Link, useNavigate } from "react-router";
import { SignedIn } from "../../account/SignedIn.tsx";
import { useAccountLink } from "../../account/useAccountLink.ts";
import { useViewer } from "../../account/useViewer.ts";
import { Notice } from "../../ui/Notice.tsx";
import { Page } from "../../ui/Page.tsx";
import { CourseLists } from "./CourseLists.tsx";
import { NewCourse } from "./NewCourse.tsx";

export function CoursesPage(): ReactNode {
  const viewer = useViewer();
  const signIn = useAccountLink("/sign-in");
  const navigate = useNavigate();

  // It shows the wait for the viewer, and a failure to find out who they are.
  if (viewer === undefined) return <SignedIn />;
  if (viewer === null) {
    return (
      <Notice
        icon={IconChalkboard}
        title="Courses"
        action={
          <>
            <Button component={Link} to="/join">
              Join with a code
            </Button>
            <Button component={Link} to={signIn} variant="default">
              Sign in
            </Button>
          </>
        }
      >
        Teachers set assignments and watch the scores come in. Students join with a six-digit code,
        and need no account.
      </Notice>
    );
  }

  return (
    <Page
      title="Courses"
      description="Those that you teach, and those that you take."
      actions={
        <>
          <Button
            component={Link}
            to="/join"
            variant="default"
            leftSection={<IconLogin2 size={18} />}
          >
            Join with a code
          </Button>
          {!viewer.isAnonymous && (
            <NewCourse
              onCreated={(courseId) => navigate(`/courses/${courseId}`, { replace: true })}
            />
          )}
        </>
      }
    >
      <CourseLists userId={viewer.userId} />
    </Page>
  );
}
