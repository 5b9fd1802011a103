import type { Engine } from "../../database/Engine.ts";
import { postgresqlErrors } from "./postgresqlErrors.ts";
import { postgresqlUrls } from "./url/postgresqlUrls.ts";

/** A PostgreSQL server, or PGlite as the embedded database. */
export const postgresqlEngine: Engine = {
  name: "PostgreSQL",
  urls: postgresqlUrls,
  errors: postgresqlErrors,
  appliesMigrations: true,
  supportsReplicas: true,
  supportsBackups: true,
  async open(url, _, settings) {
    const { openPostgresql } = await import("./server/openPostgresql.ts");
    return openPostgresql(url, settings);
  },
  async openEmbedded(folder, datamodel, settings) {
    const { openPglite } = await import("./pglite/openPglite.ts");
    return openPglite(datamodel, folder, settings);
  },
};
