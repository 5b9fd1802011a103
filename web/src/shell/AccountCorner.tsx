import { Button, Group } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { type ReactNode, use, useState } from "react";
import { Link } from "react-router";
import { Session } from "../account/Session.ts";
import { useAccountLink } from "../account/useAccountLink.ts";
import { AccountButton } from "./AccountButton.tsx";

export function AccountCorner(): ReactNode {
  const { viewer } = use(Session);
  const signIn = useAccountLink("/sign-in");
  const register = useAccountLink("/register");
  // Menus and dialogs are 40 kB of script, which the first page does without until it is asked.
  const [loaded, setLoaded] = useState<typeof import("./AccountMenu.tsx")>();

  function load(): void {
    import("./AccountMenu.tsx").then(setLoaded, () => {
      notifications.show({
        color: "red",
        message: "The menu could not be loaded. Reload the page.",
      });
    });
  }

  if (viewer === undefined) return null;
  if (viewer)
    return loaded ? (
      <loaded.AccountMenu viewer={viewer} />
    ) : (
      <AccountButton viewer={viewer} onClick={load} />
    );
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
