import { GatewayError } from "../../../errors/GatewayError.ts";
import { type Field, nameOf } from "../../datamodel/Datamodel.ts";

/**
 * The error for a stored value that the API cannot represent. It is a server error, but its message
 * is sent, because fixing it takes knowing the column. It never quotes the value.
 */
export function unreadable(field: Field, holds: string, wayOut?: string): GatewayError {
  const isMapped = field.kind === "column" && field.dbName !== field.name;
  const name = nameOf(field) + (isMapped ? ` (the column ${field.dbName})` : "");
  const message = `${name} holds ${holds}. ${wayOut ?? "Correct the row in the database."}`;
  return new GatewayError("INTERNAL_ERROR", message);
}
