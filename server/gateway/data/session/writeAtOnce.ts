import type { Cell } from "../../model/tree/cells.ts";
import type { Row } from "../../model/tree/Query.ts";
import { unpack } from "../../model/tree/tuples.ts";
import type { Write } from "../../model/tree/Write.ts";
import type { Journal } from "../changes/Journal.ts";
import { Refusal } from "../database/refusals/Refusal.ts";
import { planAtOnce, type SingleWrite } from "../write/planAtOnce.ts";
import { isWorthRetrying } from "./runWrite.ts";
import type { Session } from "./Session.ts";

/**
 * Runs a write as one statement if it can be one, and announces it. Undefined if nothing was
 * written: a failed rule reaches us as any other refusal, and only the long way can name its cause.
 */
export async function writeAtOnce(
  session: Session,
  single: SingleWrite,
): Promise<Row | null | undefined> {
  const { store, rights, footprint } = session;
  if (session.isInTransaction) return undefined;
  const write = planAtOnce(single, rights, store.dialect);
  if (!write) return undefined;

  if (footprint) footprint.hasWritten = true;
  const journal = store.changes.journal();
  let result: Cell;
  try {
    result = await store.run(write);
  } catch (error) {
    if (error instanceof Refusal && (error.grounds.cause !== "collision" || isWorthRetrying(error)))
      return undefined;
    if (journal) await store.changes.announceDoubt(noted(journal, write, []));
    throw error;
  }
  const [, tuple, key] = result as [unknown, Cell, Cell];
  if (footprint) footprint.hasCommitted = true;
  if (journal)
    await store.changes.announce(noted(journal, write, unpack(key, write.model.key.length)));
  const { row } = single;
  return tuple === null ? null : row.decode(unpack(tuple, row.items.length));
}

function noted(journal: Journal, { action, model, set }: Write, key: Cell[]): Journal {
  const columns = set.map(({ column }) => column);
  if (action === "create") journal.created(model, key);
  else if (action === "update") journal.updated(model, [key], columns);
  else journal.deleted(model);
  return journal;
}
