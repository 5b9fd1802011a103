import type { Logger } from "pino";
import type { NamedDemand } from "./combineTls.ts";
import type { DatabaseUrl } from "./DatabaseUrl.ts";
import type { OptionReaders } from "./parameters.ts";
import type { Remedy } from "./remedies.ts";
import type { TlsReader } from "./tlsParameters.ts";

/** How the connection URLs of one database are written. */
export interface UrlSyntax {
  /** Each with its colon. Messages name the first. */
  readonly schemes: readonly string[];
  /** Whether a URL names a server, and so may hold a password, rather than a file. */
  readonly namesServer: boolean;
  /** Reads all of a URL but its parameters. */
  locate(url: URL, text: string, schemaFolder: string): DatabaseUrl;
  readonly parameters: OptionReaders;
  /** Under their `tlsNameOf`. */
  readonly tlsParameters: Record<string, TlsReader>;
  /** For a database whose clients also take their TLS settings from environment variables. */
  readonly tlsFromEnvironment?: {
    demands(query: URLSearchParams): NamedDemand[];
    addFiles(url: DatabaseUrl, demands: NamedDemand[], logger: Logger): DatabaseUrl;
  };
  /** For the errors in opening that a change to the URL can mend. The first that matches applies. */
  readonly remedies: readonly Remedy[];
}
