import { Button } from "@mantine/core";
import { IconLock } from "@tabler/icons-react";
import { type ReactNode, use } from "react";
import { Link, Outlet } from "react-router";
import { ErrorNotice } from "../ui/ErrorNotice.tsx";
import { Loading } from "../ui/Loading.tsx";
import { Notice } from "../ui/Notice.tsx";
import { Session } from "./Session.ts";
import { useAccountLink } from "./useAccountLink.ts";

/** A parent route for pages that need a viewer, who may be a guest. */
export function SignedIn(): ReactNode {
  const { viewer, error, retry } = use(Session);
  const signIn = useAccountLink("/sign-in");
  const register = useAccountLink("/register");

  if (viewer) return <Outlet context={viewer} />;
  if (viewer === undefined)
    return error ? <ErrorNotice error={error} onRetry={retry} /> : <Loading />;
  return (
    <Notice
      icon={IconLock}
      title="Sign in to go on"
      action={
        <>
          <Button component={Link} to={signIn}>
            Sign in
          </Button>
          <Button component={Link} to={register} variant="default">
            Create an account
          </Button>
        </>
      }
    >
      This page needs an account. You will come back to it afterwards.
    </Notice>
  );
}
