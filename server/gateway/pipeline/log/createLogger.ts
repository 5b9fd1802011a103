import { type LevelWithSilent, type Logger, pino } from "pino";
import { describeError } from "./describeError.ts";
import { LogBuffer } from "./LogBuffer.ts";

let standardError: LogBuffer | undefined;

/** JSON lines on standard error. */
export function createLogger(level: LevelWithSilent = "info"): Logger {
  if (!standardError) {
    const buffer = (standardError = new LogBuffer(process.stderr));
    process.on("exit", () => buffer.flush());
    // A log collector that has gone must not take the server with it.
    process.stderr.on("error", () => undefined);
  }
  return withSafeErrors(pino({ base: null, level }, standardError));
}

/** A child logger that logs an `err` without the values and secrets that it may hold. */
export function withSafeErrors(logger: Logger): Logger {
  return logger.child({}, { serializers: { err: describeError } });
}
