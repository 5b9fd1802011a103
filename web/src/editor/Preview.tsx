import { IconEye } from "@tabler/icons-react";
import { type ReactNode, useDeferredValue } from "react";
import { DocumentView } from "../content/DocumentView.tsx";
import { Empty } from "../ui/Empty.tsx";
import { type Draft, toQuestion } from "./Draft.ts";

export function Preview({ draft }: { draft: Draft }): ReactNode {
  // Typing does not wait for a long document to be rendered.
  const { body, questions } = useDeferredValue(draft);
  if (body.trim() || questions.length > 0)
    return <DocumentView body={body} questions={questions.map(toQuestion)} />;
  return (
    <Empty icon={IconEye} title="The preview is blank">
      It follows what you type, and shows it as your readers will see it.
    </Empty>
  );
}
