import type { ReactNode } from "react";
import type { CombinedError } from "urql";

interface Props {
  error: CombinedError | undefined;
  onRetry?: (context: { requestPolicy: "network-only" }) => void;
}

export function ErrorNotice({ error, onRetry }: Props): ReactNode {
  if (!error) return null;
  return (
    <div className="error" role="alert">
      <p>{messagesOf(error).join(" ")}</p>
      {onRetry && (
        <button onClick={() => onRetry({ requestPolicy: "network-only" })}>Try again</button>
      )}
    </div>
  );
}

/** A `VALIDATION_ERROR` has its issues' own messages too, which do not start with a path. */
function messagesOf({ graphQLErrors }: CombinedError): string[] {
  if (graphQLErrors.length === 0) return ["The server cannot be reached."];
  return graphQLErrors
    .flatMap((error) => (error.extensions.issues as { message: string }[] | undefined) ?? [error])
    .map(({ message }) => message);
}
