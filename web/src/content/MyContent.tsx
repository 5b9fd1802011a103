import type { ReactNode } from "react";
import { useMyContentQuery } from "../generated/hooks.ts";
import { ErrorNotice } from "../ui/ErrorNotice.tsx";
import { ContentList } from "./ContentList.tsx";
import { NewDocumentForm } from "./NewDocumentForm.tsx";
import { usePaging } from "./usePaging.ts";

export function MyContent(): ReactNode {
  const paging = usePaging();
  const [{ data, error, fetching, stale }, retry] = useMyContentQuery(paging.query);
  return (
    <section className="panel" aria-labelledby="my-content">
      <h2 id="my-content">My content</h2>
      <NewDocumentForm onCreated={paging.rewind} />
      <ErrorNotice error={error} onRetry={retry} />
      <ContentList
        page={data?.myContents}
        paging={paging}
        isBusy={fetching || stale}
        whenEmpty="Nothing here yet. Name your first document above."
        show="visibility"
      />
    </section>
  );
}
