import type { CombinedError } from "urql";
import { count } from "../ui/count.ts";

interface Issue {
  path: (string | number)[];
  message: string;
}

/** Such as `CONFLICT`. Undefined if there is no error, or the server was not reached. */
export function errorCode(error: CombinedError | undefined): string | undefined {
  return error?.graphQLErrors[0]?.extensions.code as string | undefined;
}

/** What went wrong, in words for the user. */
export function errorMessage({ graphQLErrors }: CombinedError): string {
  if (graphQLErrors.length === 0) return "The server cannot be reached. Check your connection.";
  const waitSeconds = graphQLErrors[0]?.extensions.retryAfterSeconds;
  if (graphQLErrors[0]?.extensions.code === "RATE_LIMITED" && typeof waitSeconds === "number") {
    const wait =
      waitSeconds < 60
        ? count(waitSeconds, "second")
        : count(Math.ceil(waitSeconds / 60), "minute");
    return `That was too many tries in a short time. Try again in ${wait}.`;
  }
  // The message of a `VALIDATION_ERROR` starts with a path. Those of its issues do not.
  const messages = graphQLErrors
    .flatMap<{ message: string }>(
      (error) => (error.extensions.issues as Issue[] | undefined) ?? [error],
    )
    .map(({ message }) => (/[.!?]$/.test(message) ? message : `${message}.`));
  return [...new Set(messages)].join(" ");
}

/** What a `VALIDATION_ERROR` says of each bad input. */
export function errorIssues(error: CombinedError | undefined): Issue[] {
  return (error?.graphQLErrors[0]?.extensions.issues ?? []) as Issue[];
}

/** The messages of a `VALIDATION_ERROR` by the names of their inputs, for `form.setErrors`. */
export function fieldErrors(error: CombinedError | undefined): Record<string, string> {
  const issues = errorIssues(error);
  return Object.fromEntries(issues.map(({ path, message }) => [String(path.at(-1)), message]));
}
