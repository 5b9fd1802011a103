import { Button, Text } from "@mantine/core";
import { lazy, type ReactNode, Suspense } from "react";
import { Link } from "react-router";
import { useItemDialog } from "../actions/useItemDialog.ts";
import type { ContentQuery } from "../generated/hooks.ts";
import { count } from "../ui/count.ts";
import { Empty } from "../ui/Empty.tsx";
import { Loading } from "../ui/Loading.tsx";
import { Pager } from "../ui/Pager.tsx";
import type { Paging } from "../ui/usePaging.ts";
import { ChildList } from "./ChildList.tsx";
import { KINDS } from "./kinds.ts";

// A folder needs neither Markdown nor KaTeX.
const DocumentView = lazy(async () => ({
  default: (await import("./DocumentView.tsx")).DocumentView,
}));

interface Props {
  item: NonNullable<ContentQuery["content"]>;
  isOwner: boolean;
  paging: Paging;
}

/** A document's text, or what any other item holds. */
export function ContentBody({ item, isOwner, paging }: Props): ReactNode {
  const { open } = useItemDialog();
  const { contentId, type, body, questions, children } = item;
  const { icon, label } = KINDS[type];

  if (type === "singleDoc") {
    if (body.trim() || questions.nodes.length > 0) {
      return (
        <Suspense fallback={<Loading />}>
          <DocumentView body={body} questions={questions.nodes} />
          {!isOwner && questions.nodes.length > 0 && (
            <Text size="sm" c="dimmed">
              Answers are marked in a course. Remix this document to get its answer key and assign
              it.
            </Text>
          )}
        </Suspense>
      );
    }
    const write = (
      <Button component={Link} to={`/content/${contentId}/edit`}>
        Start writing
      </Button>
    );
    return <Empty icon={icon} title="This document is blank" action={isOwner && write} />;
  }

  if (children.totalCount === 0) {
    const add = <Button onClick={() => open("new", contentId)}>Add the first item</Button>;
    return (
      <Empty icon={icon} title={`This ${label.toLowerCase()} is empty`} action={isOwner && add} />
    );
  }
  return (
    <>
      {type === "select" && (
        <Text c="dimmed">
          Each attempt draws {Math.min(item.numToSelect, children.totalCount)} of{" "}
          {count(children.totalCount, "document")} at random.
        </Text>
      )}
      <ChildList items={children.nodes} />
      <Pager paging={paging} totalCount={children.totalCount} />
    </>
  );
}
