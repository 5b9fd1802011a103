import { SetupError } from "../errors/SetupError.ts";

/** Standard output is kept for results, such as the SDL. */
export function say(message: string): void {
  process.stderr.write(`${message}\n`);
}

/** A fault of the user's gets its message, and one of ours its stack. */
export function report(error: unknown): void {
  say(error instanceof SetupError ? error.message : String((error as Error).stack ?? error));
}
