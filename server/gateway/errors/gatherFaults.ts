import { SetupError } from "./SetupError.ts";

/** Runs every step, even after one has failed, so that one start names all that is wrong. */
export async function gatherFaults<const T extends readonly unknown[]>(
  ...steps: { [I in keyof T]: () => T[I] | Promise<T[I]> }
): Promise<T> {
  const results: unknown[] = [];
  const faults: string[] = [];
  for (const step of steps) {
    try {
      results.push(await step());
    } catch (error) {
      if (!(error instanceof SetupError)) throw error;
      faults.push(error.message);
    }
  }
  if (faults.length > 0) throw new SetupError(faults.join("\n"));
  return results as readonly unknown[] as T;
}
