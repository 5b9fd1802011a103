import { randomInt } from "node:crypto";

const MAX_TRIES = 10;

/** Runs `write` with random codes until one is free. Only the unique key can tell, in a race. */
export async function withFreeJoinCode<R>(write: (joinCode: string) => Promise<R>): Promise<R> {
  for (let tries = 1; ; tries++) {
    try {
      return await write(String(randomInt(100_000, 1_000_000)));
    } catch (error) {
      const isTaken = error instanceof Error && "code" in error && error.code === "P2002";
      if (!isTaken || tries === MAX_TRIES) throw error;
    }
  }
}
