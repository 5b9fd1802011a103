import { resolve } from "node:path";
import type { Logger } from "pino";
import type { ConnectionSettings } from "../../data/database/Database.ts";
import { engineOf } from "../../data/engines/engines.ts";
import { SetupError } from "../../errors/SetupError.ts";
import type { FullBlueprint } from "../../startup/buildBlueprint.ts";

/** A project's embedded database, which need not exist yet. */
export interface Embedded {
  blueprint: FullBlueprint;
  folder: string;
  settings: ConnectionSettings & { migrations: string };
}

export function embeddedOf(blueprint: FullBlueprint, root: string, logger: Logger): Embedded {
  const { embeddedDir, migrations } = blueprint.config.database;
  if (!embeddedDir || !migrations || !engineOf(blueprint.datamodel).supportsBackups) {
    throw new SetupError(
      "Backups are of the embedded PostgreSQL in config.database.embeddedDir, and this config has none.",
    );
  }
  return {
    blueprint,
    folder: resolve(root, embeddedDir),
    settings: {
      readOnly: false,
      statementTimeoutMs: 0,
      migrations: resolve(root, migrations),
      logger,
    },
  };
}
