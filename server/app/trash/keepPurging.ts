import type { Db } from "trellis-gateway";
import type { Platform } from "../Platform.ts";
import { purgeTrash } from "./purgeTrash.ts";

const INTERVAL_MS = 60 * 60 * 1000;

/** Purges now and every hour. The function that it returns stops it, and waits for a purge under way. */
export function keepPurging(
  db: Db<Platform>,
  onError: (error: unknown) => void,
): () => Promise<void> {
  const purge = (): Promise<void> => purgeTrash(db).catch(onError);
  let running = purge();
  const timer = setInterval(() => void (running = running.then(purge)), INTERVAL_MS).unref();
  return () => {
    clearInterval(timer);
    return running;
  };
}
