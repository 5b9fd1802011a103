import { SetupError } from "../errors/SetupError.ts";

/** Prints to standard error. Standard output is kept for results, such as the SDL. */
export function say(message: string): void {
  process.stderr.write(`${message}\n`);
}

/** Prints a `SetupError`'s message, or any other error's stack. */
export function report(error: unknown): void {
  say(error instanceof SetupError ? error.message : String((error as Error).stack ?? error));
}

const warned = new Set<string>();

/** Prints a warning once, though a command may load its project many times. */
export function warn(message: string): void {
  if (!warned.has(message)) say(message);
  warned.add(message);
}
