import { type InputPath, invalidInput } from "../../errors/invalidInput.ts";

export type Args = Record<string, unknown>;

export const SELECTING = ["select", "include", "omit"];

/** Throws for an argument that is not `known`. Ignoring it would give a wrong answer. */
export function checkArgs(args: Args, known: readonly string[], path: InputPath = []): void {
  for (const [name, value] of Object.entries(args)) {
    if (value === undefined || known.includes(name)) continue;
    throw new TypeError(
      `ctx.db does not support "${[...path, name].join(".")}" here. It takes ${known.join(", ")}.`,
    );
  }
}

export function checkCount(value: unknown, path: InputPath): number | undefined {
  if (value === undefined || (Number.isSafeInteger(value) && (value as number) >= 0)) {
    return value as number | undefined;
  }
  throw invalidInput(path, "Expected a whole number that is not negative.");
}
