import type { Model } from "../../model/datamodel/Datamodel.ts";
import { knownKey } from "../../model/policy/Policies.ts";
import type { Row, RowReading } from "../../model/tree/Query.ts";
import { cellFor } from "../write/values/StoredRow.ts";
import type { Session } from "./Session.ts";

/**
 * Reads more of a row that a resolver has chosen to show, through the guard. Calls in one tick with
 * the same `batchId` share a statement. Null if the row is gone, and undefined if it lacks its key.
 */
export function readAgain(
  model: Model,
  row: Row,
  session: Session,
  batchId: unknown,
  plan: () => RowReading,
): Promise<Row | null> | undefined {
  const columns = knownKey(model, session.rights.policies);
  if (columns.length === 0 || columns.some(({ name }) => row[name] == null)) return undefined;
  const key = columns.map((column) => cellFor(column, row[column.name]));
  return session.load(batchId, key, () => ({ model, columns, row: plan(), access: "granted" }));
}

/** The error for a field that `readAgain` cannot read, since the row lacks its key. */
export function missingKey(field: string): Error {
  return new Error(`${field} cannot be read for a row that a resolver returned without its key.`);
}
