import { onTestFinished, vi } from "vitest";
import { openSession } from "./openSession.ts";

export const SOON = { timeout: 30_000 };

/** Locks the table of notes until the test ends, and counts the statements that wait for a lock. */
export async function lockNotes(url: string) {
  const [holder, watcher] = [await openSession(url), await openSession(url)];
  const [lock, unlock, list] = url.startsWith("postgres")
    ? [
        "BEGIN; LOCK note",
        "ROLLBACK",
        "SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'",
      ]
    : [
        "LOCK TABLES note WRITE",
        "UNLOCK TABLES",
        "SELECT 1 FROM information_schema.processlist WHERE db = DATABASE() AND state LIKE 'Waiting%lock'",
      ];
  await holder(lock);
  const release = async () => void (await holder(unlock));
  onTestFinished(release);
  const waiting = async () => (await watcher(list)).length;
  return {
    release,
    waiting,
    untilWaiting: (count: number) => vi.waitUntil(async () => (await waiting()) === count, SOON),
  };
}
