import pg from "pg";
import { onTestFinished, vi } from "vitest";
import { runSql } from "../../../testing/services.ts";

const WAITING =
  "SELECT 1 FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'";

/** Runs a statement and keeps its transaction open, so that requests line up in a known order. */
export async function holdLocks({ databaseUrl }, statement: string) {
  const holder = new pg.Client(databaseUrl);
  await holder.connect();
  onTestFinished(() => holder.end());
  await holder.query(`BEGIN; ${statement}`);

  const untilWaiting = (count) =>
    vi.waitUntil(async () => (await runSql(databaseUrl, WAITING)).length >= count, 60_000);

  async function commitWhenWaiting(count) {
    await untilWaiting(count);
    await holder.query("COMMIT");
  }
  return { untilWaiting, commitWhenWaiting };
}
