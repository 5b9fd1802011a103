import { Button } from "@mantine/core";
import { IconMapSearch } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { Link } from "react-router";
import { useAccountLink } from "../account/useAccountLink.ts";
import { useViewer } from "../account/useViewer.ts";
import { Notice } from "./Notice.tsx";

export function NotFound(): ReactNode {
  const viewer = useViewer();
  const signIn = useAccountLink("/sign-in");
  return (
    <Notice
      icon={IconMapSearch}
      title="Nothing here"
      action={
        <>
          <Button component={Link} to="/">
            Explore
          </Button>
          {!viewer && (
            <Button component={Link} to={signIn} variant="default">
              Sign in
            </Button>
          )}
        </>
      }
    >
      The link may be wrong, or what it led to may be private or deleted.
    </Notice>
  );
}
