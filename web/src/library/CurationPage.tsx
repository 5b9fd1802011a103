import { Button } from "@mantine/core";
import { IconLock } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { Link, Navigate, useParams } from "react-router";
import { useSignedInViewer } from "../account/useSignedInViewer.ts";
import { LinkTabs } from "../ui/LinkTabs.tsx";
import { NotFound } from "../ui/NotFound.tsx";
import { Notice } from "../ui/Notice.tsx";
import { Page } from "../ui/Page.tsx";
import { EditorList } from "./EditorList.tsx";
import { ReviewQueue } from "./ReviewQueue.tsx";

export function CurationPage(): ReactNode {
  const { isEditor, isAdmin } = useSignedInViewer();
  const { tab } = useParams();
  const tabs = [
    ...(isEditor ? [{ to: "/curation", label: "Suggestions" }] : []),
    ...(isAdmin ? [{ to: "/curation/editors", label: "Editors" }] : []),
  ];

  if (tab && tab !== "editors") return <NotFound />;
  if (!tabs[0]) {
    const library = (
      <Button component={Link} to="/library">
        Go to the library
      </Button>
    );
    return (
      <Notice icon={IconLock} title="For editors only" action={library}>
        Editors choose what goes into the library. An administrator appoints them.
      </Notice>
    );
  }
  if (!(tab ? isAdmin : isEditor)) return <Navigate to={tabs[0].to} replace />;
  return (
    <Page
      title="Curation"
      description="Authors suggest their work, and editors choose what the library keeps."
    >
      <LinkTabs label="Curation" tabs={tabs}>
        {tab ? <EditorList /> : <ReviewQueue />}
      </LinkTabs>
    </Page>
  );
}
