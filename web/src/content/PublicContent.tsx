import type { ReactNode } from "react";
import { usePublicContentQuery } from "../generated/hooks.ts";
import { ErrorNotice } from "../ui/ErrorNotice.tsx";
import { ContentList } from "./ContentList.tsx";
import { usePaging } from "./usePaging.ts";

export function PublicContent(): ReactNode {
  const paging = usePaging();
  const [{ data, error, fetching, stale }, retry] = usePublicContentQuery(paging.query);
  return (
    <section className="panel" aria-labelledby="public-content">
      <h2 id="public-content">Public content</h2>
      <ErrorNotice error={error} onRetry={retry} />
      <ContentList
        page={data?.contents}
        paging={paging}
        isBusy={fetching || stale}
        whenEmpty="No one has published anything yet."
        show="owner"
      />
    </section>
  );
}
