import { SetupError } from "../../../errors/SetupError.ts";
import type { Engine } from "../../database/Engine.ts";
import { mysqlErrors } from "./mysqlErrors.ts";
import { mysqlUrls } from "./mysqlUrls.ts";

/** A MySQL or MariaDB server. Which of the two it is shows only once it is open. */
export const mysqlEngine: Engine = {
  name: "MySQL",
  urls: mysqlUrls,
  errors: mysqlErrors,
  appliesMigrations: false,
  supportsReplicas: true,
  supportsBackups: false,
  async open(url, _, settings) {
    const { openMysql } = await import("./openMysql.ts");
    return openMysql(url, settings);
  },
  async openEmbedded() {
    throw new SetupError("There is no embedded MySQL. Set DATABASE_URL, or pass --database-url.");
  },
};
