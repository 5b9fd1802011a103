import { Anchor } from "@mantine/core";
import type { ReactNode } from "react";
import { Link, useParams } from "react-router";
import { AccountCard } from "../../account/AccountCard.tsx";
import { fullName } from "../../account/fullName.ts";
import { SignedIn } from "../../account/SignedIn.tsx";
import { useAccountLink } from "../../account/useAccountLink.ts";
import { useViewer } from "../../account/useViewer.ts";
import { JoinForm } from "./JoinForm.tsx";

/** A link fills in the code, but joins no one: it would give their name to whoever sent it. */
export function JoinPage(): ReactNode {
  const { code = "" } = useParams();
  const viewer = useViewer();
  const signIn = useAccountLink("/sign-in");

  if (viewer === undefined) return <SignedIn />;
  return (
    <AccountCard
      title="Join a course"
      description={
        viewer
          ? `Your teacher will see you as ${fullName(viewer)}.`
          : "Your teacher's code and your name are all that it takes."
      }
      footer={
        viewer ? (
          <Anchor component={Link} to="/courses" inherit>
            Back to your courses
          </Anchor>
        ) : (
          <>
            Have an account?{" "}
            <Anchor component={Link} to={signIn} inherit>
              Sign in
            </Anchor>
          </>
        )
      }
    >
      <JoinForm key={code} code={code} />
    </AccountCard>
  );
}
