import { Anchor } from "@mantine/core";
import type { ReactNode } from "react";
import { Link, Navigate } from "react-router";
import { AccountCard } from "./AccountCard.tsx";
import { RegisterForm } from "./RegisterForm.tsx";
import { useAccountLink } from "./useAccountLink.ts";
import { useNextPath } from "./useNextPath.ts";
import { useViewer } from "./useViewer.ts";

export function RegisterPage(): ReactNode {
  const viewer = useViewer();
  const next = useNextPath();
  const signIn = useAccountLink("/sign-in");

  if (viewer && !viewer.isAnonymous) return <Navigate to={next} replace />;
  return (
    <AccountCard
      title="Create an account"
      description={
        viewer
          ? "All that you did as a guest stays yours."
          : "Write lessons, remix others' and run courses."
      }
      footer={
        <>
          Have an account?{" "}
          <Anchor component={Link} to={signIn} inherit>
            Sign in
          </Anchor>
        </>
      }
    >
      <RegisterForm key={viewer?.userId} next={next} />
    </AccountCard>
  );
}
