import type { Datamodel } from "../../model/datamodel/Datamodel.ts";
import type { ConnectionSettings, Database } from "../database/Database.ts";
import type { DatabaseUrl } from "../database/url/DatabaseUrl.ts";
import { explainOpeningError } from "../database/url/explainOpeningError.ts";
import { engineOf } from "./engines.ts";

/** Opens the database that a URL names. If it cannot, the error says how the URL might be mended. */
export async function openDatabase(
  url: DatabaseUrl,
  datamodel: Datamodel,
  settings: ConnectionSettings,
): Promise<Database> {
  const engine = engineOf(datamodel);
  try {
    return await engine.open(url, datamodel, settings);
  } catch (error) {
    throw explainOpeningError(error, url, engine.urls);
  }
}
