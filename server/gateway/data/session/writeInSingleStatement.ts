import type { Row } from "../../model/tree/Query.ts";
import type { Cell } from "../../model/tree/values/cells.ts";
import { unpack } from "../../model/tree/values/tuples.ts";
import type { Write } from "../../model/tree/Write.ts";
import type { ChangeRecorder } from "../changes/ChangeRecorder.ts";
import { Refusal } from "../database/refusals/Refusal.ts";
import { planSingleStatement, type SingleRowWrite } from "../write/planSingleStatement.ts";
import { reachesHooks } from "../write/tables/predictActions.ts";
import { isWorthRetrying } from "./runWrite.ts";
import type { Session } from "./Session.ts";

/**
 * Runs a write as one statement if it can be one, and announces it. Undefined if nothing was
 * written, and the caller must use a transaction. That includes a refused write: here a failed rule
 * looks like any other refusal, and only the transaction can name the cause.
 */
export async function writeInSingleStatement(
  session: Session,
  single: SingleRowWrite,
): Promise<Row | null | undefined> {
  const { store, rights, tracked } = session;
  if (session.isInTransaction) return undefined;
  // A single statement sets no column that a foreign key refers to.
  const cause = single.action === "delete" ? "delete" : [];
  if (reachesHooks(single.model, cause, store.hooks.models)) return undefined;
  const write = planSingleStatement(single, rights, store.dialect);
  if (!write) return undefined;

  if (tracked.writes) tracked.writes.hasWritten = true;
  const recorder = store.changes.newRecorder();
  let result: Cell;
  try {
    result = await store.run(write);
  } catch (error) {
    if (error instanceof Refusal && (error.grounds.cause !== "collision" || isWorthRetrying(error)))
      return undefined;
    if (recorder) await store.changes.announceUncertain(withWrite(recorder, write, []));
    throw error;
  }
  const [, tuple, key] = result as [unknown, Cell, Cell];
  if (tracked.writes) tracked.writes.hasCommitted = true;
  if (recorder)
    await store.changes.announce(withWrite(recorder, write, unpack(key, write.model.key.length)));
  const { row } = single;
  return tuple === null ? null : row.decode(unpack(tuple, row.items.length));
}

function withWrite(
  recorder: ChangeRecorder,
  { action, model, set }: Write,
  key: Cell[],
): ChangeRecorder {
  const columns = set.map(({ column }) => column);
  if (action === "create") recorder.created(model, key);
  else if (action === "update") recorder.updated(model, [key], columns);
  else recorder.deleted(model);
  return recorder;
}
