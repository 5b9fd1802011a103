import { type ReactNode, useState } from "react";
import type { AnyVariables, UseQueryResponse } from "urql";
import { ErrorNotice } from "./ErrorNotice.tsx";
import { Loading } from "./Loading.tsx";

interface Props<Data, Variables extends AnyVariables> {
  /** All that the query's hook returned. */
  query: UseQueryResponse<Data, Variables>;
  children: (data: Data) => ReactNode;
}

/**
 * A query's loading and error states. What it has shown stays on screen while it is asked again,
 * and when that fails, so a dropped connection never takes a half-filled form with it.
 */
export function Loaded<Data, Variables extends AnyVariables>({
  query: [{ data, error, fetching, stale, operation }, refetch],
  children,
}: Props<Data, Variables>): ReactNode {
  const [last, setLast] = useState({ data, key: operation?.key });
  if (data && data !== last.data) setLast({ data, key: operation?.key });
  const shown = data ?? (error?.networkError && last.key === operation?.key ? last.data : null);

  return (
    <>
      {!fetching && (
        <ErrorNotice error={error} onRetry={() => refetch({ requestPolicy: "network-only" })} />
      )}
      {shown ? children(shown) : (fetching || !error) && <Loading />}
      {(fetching || stale) && <span hidden aria-busy />}
    </>
  );
}
