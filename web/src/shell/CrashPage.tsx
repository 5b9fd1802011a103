import { Button } from "@mantine/core";
import { IconAlertTriangle } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { Notice } from "../ui/Notice.tsx";

/** For a page that threw, or whose code could not be fetched. */
export function CrashPage(): ReactNode {
  return (
    <Notice
      icon={IconAlertTriangle}
      title="This page could not be shown"
      action={<Button onClick={() => location.reload()}>Reload</Button>}
    >
      The connection may have dropped, or the site may have been updated. Unsaved text is kept.
    </Notice>
  );
}
