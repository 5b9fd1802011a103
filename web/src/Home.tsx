import type { ReactNode } from "react";
import { AccountForm } from "./account/AccountForm.tsx";
import { ViewerMenu } from "./account/ViewerMenu.tsx";
import { MyContent } from "./content/MyContent.tsx";
import { PublicContent } from "./content/PublicContent.tsx";
import { useMeQuery } from "./generated/hooks.ts";
import { ErrorNotice } from "./ui/ErrorNotice.tsx";

export function Home({ onViewerChange }: { onViewerChange: () => void }): ReactNode {
  const [{ data, error, fetching }, retry] = useMeQuery();
  const isSignedOut = error?.graphQLErrors[0]?.extensions.code === "UNAUTHORIZED";

  function personalPanel(): ReactNode {
    if (data?.me) return <MyContent />;
    if (isSignedOut) return <AccountForm onSignedIn={onViewerChange} />;
    return (
      <div className="panel">
        {fetching ? (
          <p className="placeholder">Loading…</p>
        ) : (
          <ErrorNotice error={error} onRetry={retry} />
        )}
      </div>
    );
  }

  return (
    <>
      <header className="masthead">
        <span className="brand">Trellis</span>
        <a href="/graphql">GraphiQL</a>
        {data?.me && <ViewerMenu viewer={data.me} onSignedOut={onViewerChange} />}
      </header>
      <main>
        <div className="intro">
          <h1>Lessons to write and share</h1>
          <p>Browse what authors have made public, or start a document of your own.</p>
        </div>
        {personalPanel()}
        <PublicContent />
      </main>
    </>
  );
}
