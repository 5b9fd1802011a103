import { SetupError } from "../../../errors/SetupError.ts";
import type { Config } from "../../../model/config/Config.ts";
import type { Column, Datamodel, Model } from "../../../model/datamodel/Datamodel.ts";
import type { StoredKey } from "./keyTable.ts";

const COLUMNS: Record<keyof StoredKey, string> = {
  id: "String @id",
  ownerId: "<the type of a user's id>",
  name: "String",
  secretHash: "String",
  scopes: "String",
  createdAt: "DateTime",
  expiresAt: "DateTime",
  lastUsedAt: "DateTime?",
};

/** The model that the config names for API keys, once it is known to be fit for them. */
export function findKeyModel(datamodel: Datamodel, config: Config, name: string): Model {
  const model = datamodel.models.get(name);
  if (!model) {
    const lines = Object.entries(COLUMNS).map(([column, type]) => `  ${column} ${type}\n`);
    throw new SetupError(
      `config.credentials.apiKeys.model: the schema has no model ${name}. Add\n` +
        `model ${name} {\n${lines.join("")}}`,
    );
  }
  if (Object.hasOwn(config.models, name)) {
    throw new SetupError(
      `config.models.${name}: this model holds the API keys, which have fields of their own. Leave it out.`,
    );
  }

  const faults = Object.entries(COLUMNS).flatMap(([wanted, type]) => {
    const column = model.columns.find((column) => column.name === wanted);
    if (column && (wanted === "ownerId" || typeOf(column) === type)) return [];
    const { location } = column ?? model;
    return `${location}: to hold API keys, ${name} needs the column  ${wanted} ${type}`;
  });
  for (const column of model.columns) {
    const needsValue = column.isRequired && !column.defaultFrom && !column.isUpdatedAt;
    if (!needsValue || column.isList || Object.hasOwn(COLUMNS, column.name)) continue;
    faults.push(`${column.location}: a new API key has no ${column.name}. Give it a default.`);
  }
  if (faults.length > 0) throw new SetupError(faults.join("\n"));
  return model;
}

function typeOf(column: Column): string {
  const { scalar, isList, isRequired, model } = column;
  const isKey = model.key.length === 1 && model.key[0] === column;
  return scalar + (isList ? "[]" : isRequired ? "" : "?") + (isKey ? " @id" : "");
}
