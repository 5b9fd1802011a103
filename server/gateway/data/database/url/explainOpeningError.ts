import { messageOf } from "../../../errors/messageOf.ts";
import { SetupError } from "../../../errors/SetupError.ts";
import type { DatabaseUrl } from "./DatabaseUrl.ts";
import type { UrlSyntax } from "./UrlSyntax.ts";

/** Names the database that did not open and, where the URL can mend that, says how. */
export function explainOpeningError(
  error: unknown,
  url: DatabaseUrl,
  { remedies }: UrlSyntax,
): Error {
  if (error instanceof SetupError) return error;
  const message = messageOf(error);
  const { code = "" } = Object(error) as NodeJS.ErrnoException;
  const advice = remedies.find(({ sign }) => sign.test(`${code} ${message}`))?.advice(url);
  return new SetupError(
    `Cannot open the database ${url.place}: ${message}${advice ? `\n${advice}` : ""}`,
    { cause: error },
  );
}
