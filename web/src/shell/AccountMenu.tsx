import { Menu } from "@mantine/core";
import {
  IconApi,
  IconKey,
  IconLogout,
  IconSettings,
  IconUser,
  IconUserPlus,
} from "@tabler/icons-react";
import { type ReactNode, useRef, useState } from "react";
import { Link } from "react-router";
import { useViewerChange } from "../account/useViewerChange.ts";
import { useLogoutMutation, type ViewerFragment } from "../generated/hooks.ts";
import { ConfirmDialog } from "../ui/ConfirmDialog.tsx";
import { report } from "../ui/report.ts";
import { AccountButton } from "./AccountButton.tsx";

/** It starts out open, as it is loaded by the first press of its button. */
export function AccountMenu({ viewer }: { viewer: ViewerFragment }): ReactNode {
  const [, logout] = useLogoutMutation();
  const [isWarning, setIsWarning] = useState(false);
  const button = useRef<HTMLButtonElement>(null);
  const changeViewer = useViewerChange();

  // Not the menu's own way, which remembers the button that this one has replaced.
  function keepFocus(): void {
    if (document.activeElement?.closest("[role=menu]")) button.current?.focus();
  }

  async function signOut(): Promise<void> {
    if (report(await logout({}))) changeViewer("/");
  }

  return (
    <>
      <Menu width={230} defaultOpened returnFocus={false} onClose={keepFocus}>
        <Menu.Target>
          <AccountButton ref={button} viewer={viewer} />
        </Menu.Target>
        <Menu.Dropdown>
          {viewer.isAnonymous ? (
            <Menu.Item component={Link} to="/settings" leftSection={<IconUserPlus size={18} />}>
              Register to keep your work
            </Menu.Item>
          ) : (
            <>
              <Menu.Item
                component={Link}
                to={`/authors/${viewer.userId}`}
                leftSection={<IconUser size={18} />}
              >
                My public page
              </Menu.Item>
              <Menu.Item component={Link} to="/settings" leftSection={<IconSettings size={18} />}>
                Settings
              </Menu.Item>
              <Menu.Item component={Link} to="/settings/keys" leftSection={<IconKey size={18} />}>
                API keys
              </Menu.Item>
              <Menu.Item component="a" href="/graphql" leftSection={<IconApi size={18} />}>
                GraphiQL
              </Menu.Item>
            </>
          )}
          <Menu.Divider />
          <Menu.Item
            leftSection={<IconLogout size={18} />}
            onClick={() => (viewer.isAnonymous ? setIsWarning(true) : void signOut())}
          >
            Sign out
          </Menu.Item>
        </Menu.Dropdown>
      </Menu>
      <ConfirmDialog
        opened={isWarning}
        onClose={() => setIsWarning(false)}
        title="Sign out and lose your work?"
        action="Sign out"
        onConfirm={signOut}
      >
        A guest has no password, so you cannot sign in again. Register first to keep your answers.
      </ConfirmDialog>
    </>
  );
}
