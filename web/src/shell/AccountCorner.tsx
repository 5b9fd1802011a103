import { Button, Group } from "@mantine/core";
import { lazy, type ReactNode, Suspense, use } from "react";
import { Link } from "react-router";
import { Session } from "../account/Session.ts";
import { useAccountLink } from "../account/useAccountLink.ts";

// A visitor needs no menu, and its positioning code is large.
const AccountMenu = lazy(async () => ({
  default: (await import("./AccountMenu.tsx")).AccountMenu,
}));

export function AccountCorner(): ReactNode {
  const { viewer } = use(Session);
  const signIn = useAccountLink("/sign-in");
  const register = useAccountLink("/register");

  if (viewer === undefined) return null;
  if (viewer) {
    return (
      <Suspense fallback={<span aria-busy />}>
        <AccountMenu viewer={viewer} />
      </Suspense>
    );
  }
  return (
    <Group gap="xs" wrap="nowrap">
      <Button component={Link} to={signIn} variant="default">
        Sign in
      </Button>
      <Button component={Link} to={register} visibleFrom="xs">
        Register
      </Button>
    </Group>
  );
}
