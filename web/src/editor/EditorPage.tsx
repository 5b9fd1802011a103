import type { ReactNode } from "react";
import { Navigate } from "react-router";
import { useSignedInViewer } from "../account/useSignedInViewer.ts";
import { useEditedDocumentQuery } from "../generated/hooks.ts";
import { Loaded } from "../ui/Loaded.tsx";
import { NotFound } from "../ui/NotFound.tsx";
import { useIdParam } from "../ui/useIdParam.ts";
import { Editor } from "./Editor.tsx";

export function EditorPage(): ReactNode {
  const contentId = useIdParam("contentId");
  const viewer = useSignedInViewer();
  const query = useEditedDocumentQuery({ variables: { contentId: contentId! }, pause: !contentId });
  const [, refetch] = query;

  if (!contentId) return <NotFound />;
  return (
    <Loaded query={query}>
      {({ content }) => {
        if (!content) return <NotFound />;
        if (content.ownerId !== viewer.userId || content.type !== "singleDoc") {
          return <Navigate to={`/content/${content.contentId}`} replace />;
        }
        return (
          <Editor
            key={content.contentId}
            document={content}
            isPlain={viewer.isAuthor ?? false}
            onStale={() => refetch({ requestPolicy: "network-only" })}
          />
        );
      }}
    </Loaded>
  );
}
