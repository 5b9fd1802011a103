import { GatewayError } from "../../errors/GatewayError.ts";
import { type Field, nameOf } from "../datamodel/Datamodel.ts";

/**
 * A stored value that the API cannot carry. The fault is the server's, but only someone who knows
 * the column can mend it, so the message is not masked. It never quotes the value.
 */
export function unreadable(field: Field, holds: string, wayOut?: string): GatewayError {
  const isMapped = field.kind === "column" && field.dbName !== field.name;
  const name = nameOf(field) + (isMapped ? ` (the column ${field.dbName})` : "");
  const message = `${name} holds ${holds}. ${wayOut ?? "Correct the row in the database."}`;
  return new GatewayError("INTERNAL_ERROR", message);
}
