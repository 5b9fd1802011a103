import type { Logger } from "pino";
import type { Column, Datamodel, Model } from "../../model/datamodel/Datamodel.ts";
import type { Database } from "../database/Database.ts";
import type { Dialect } from "../sql/Dialect.ts";
import { readSql } from "./readSql.ts";

/** The full-text indexes that can serve a model's search, the widest first. */
export async function readSearchIndexes(model: Model, database: Database): Promise<Column[][]> {
  const { dialect } = database;
  const json: unknown = JSON.parse(
    (await readSql(database, dialect.search.indexesOf(model))) ?? "null",
  );
  return dialect.search.parseIndexes(model, json).sort((a, b) => b.length - a.length);
}

/** Logs the SQL of each index that would spare a search from reading every row. */
export function warnOfMissingIndexes(
  { models }: Datamodel,
  { search }: Dialect,
  logger: Logger,
): void {
  for (const model of models.values()) {
    const { searched, isView, storage } = model;
    if (!searched || isView || storage.searchIndexes?.[0]?.length === searched.length) continue;
    logger.warn(
      `No full-text index covers config.models.${model.name}.search, so a search reads every row. ` +
        `Add this to a migration:\n${search.createIndex(model)}`,
    );
  }
}
