import type { Datamodel } from "../../model/datamodel/Datamodel.ts";
import type { ConnectionSettings, Database } from "./Database.ts";
import type { DriverErrors } from "./DriverErrors.ts";
import type { DatabaseUrl } from "./url/DatabaseUrl.ts";
import type { UrlSyntax } from "./url/UrlSyntax.ts";

/**
 * All that differs between PostgreSQL, MySQL and SQLite. What is known before a connection is
 * here. The rest is in the `Database` that it opens, and in the `Dialect` of that.
 *
 * Every engine is loaded at each start, so it imports its driver only when it opens a database.
 */
export interface Engine {
  /** For messages. */
  readonly name: string;
  readonly urls: UrlSyntax;
  readonly errors: DriverErrors;
  /** Whether opening a database applies `ConnectionSettings.migrations`. */
  readonly appliesMigrations: boolean;
  readonly supportsReplicas: boolean;
  /** Whether its embedded database is kept in a folder, which `trellis backup` can copy. */
  readonly supportsBackups: boolean;
  open(url: DatabaseUrl, datamodel: Datamodel, settings: ConnectionSettings): Promise<Database>;
  /**
   * Opens a database that runs inside this process.
   *
   * @param folder Where it keeps its data, if it can. Otherwise the data lasts until it is closed.
   */
  openEmbedded(
    folder: string | undefined,
    datamodel: Datamodel,
    settings: ConnectionSettings,
  ): Promise<Database>;
}
