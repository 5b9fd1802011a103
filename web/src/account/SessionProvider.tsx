import { useWindowEvent } from "@mantine/hooks";
import { type ReactNode, useEffect, useState } from "react";
import { Provider } from "urql";
import { createClient } from "../api/createClient.ts";
import { errorCode } from "../api/errors.ts";
import { useMeQuery, type ViewerFragment } from "../generated/hooks.ts";
import { Session } from "./Session.ts";

// Tabs share the cookie, so a change of viewer in one is a change in all.
const otherTabs = new BroadcastChannel("trellis:viewer");

/** Each viewer gets a new client and a new tree, so nothing of the last one stays on the page. */
export function SessionProvider({ children }: { children: ReactNode }): ReactNode {
  const [{ client, catchUp, key }, setVisit] = useState(() => ({ ...createClient(), key: 0 }));
  useWindowEvent("online", catchUp);

  useEffect(() => {
    otherTabs.onmessage = () => setVisit({ ...createClient(), key: key + 1 });
  }, [key]);

  function reset(): void {
    setVisit({ ...createClient(), key: key + 1 });
    otherTabs.postMessage(null);
  }

  return (
    <Provider key={key} value={client}>
      <ViewerProvider reset={reset}>{children}</ViewerProvider>
    </Provider>
  );
}

function ViewerProvider({
  reset,
  children,
}: {
  reset: () => void;
  children: ReactNode;
}): ReactNode {
  const [{ data, error }, refetch] = useMeQuery();
  // A request that fails says nothing about who the viewer is, so the last answer stands.
  const [viewer, setViewer] = useState<ViewerFragment | null>();
  const answer = errorCode(error) === "UNAUTHORIZED" ? null : (data?.me ?? viewer);
  if (answer !== viewer) setViewer(answer);

  const retry = (): void => refetch({ requestPolicy: "network-only" });
  return <Session value={{ viewer, error, retry, reset }}>{children}</Session>;
}
