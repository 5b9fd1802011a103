import { Refusal } from "../../data/database/refusals/Refusal.ts";
import { comesFromDatabase } from "../../data/engines/comesFromDatabase.ts";
import { driverFaultOf } from "../../data/engines/driverFaultOf.ts";
import { hasSymptom } from "../../data/engines/hasSymptom.ts";
import { isUnreachable } from "../../data/engines/isConnectionFault.ts";
import { messageOf } from "../../errors/messageOf.ts";

const MAX_CAUSES = 3;
const MAX_MESSAGE_LENGTH = 2000;
const URL_PASSWORD = /(:\/\/[^\s:/@]*:)\S+@/g;
/** Redis quotes the arguments of an unknown command, and the handshake's hold the password. */
const REDIS_ARGUMENTS = /, with args beginning with.*/s;
const WITHHELD = "The message is left out, as it may quote a value.";

/** What may be logged of an error. */
export class ErrorDescription {
  type = "";
  message = "";
  code?: string;
  table?: string;
  column?: string;
  constraint?: string;
  stack?: string;
  cause?: ErrorDescription;
}

/**
 * The properties of an error that are safe to log. Pino would log them all, and a driver's error
 * holds the row that failed, the statement's values, or the connection with its password.
 *
 * @param secrets Text to take out of the messages, should they quote it.
 */
export function describeError(
  error: unknown,
  secrets: readonly string[] = [],
  depth = 0,
): ErrorDescription {
  if (error instanceof ErrorDescription) return error;
  if (error instanceof Refusal) {
    const { code, table, columns, constraint } = error.describe();
    const names = { code, table, column: columns?.join(", "), constraint };
    return Object.assign(new ErrorDescription(), {
      type: "Refusal",
      message: error.message,
      ...names,
    });
  }
  const { name, code, table, column, constraint, stack, cause } = Object(error) as Record<
    string,
    unknown
  >;
  const type = error instanceof Error ? String(name) : typeof error;
  const isFromDatabase = comesFromDatabase(error);
  const originalCode = isFromDatabase ? driverFaultOf(error).originalCode : undefined;
  const isSafe = !isFromDatabase || hasSymptom(error, "quotesNoValue") || isUnreachable(error);
  const message = isSafe ? redact(messageOf(error), secrets) : WITHHELD;
  return Object.assign(new ErrorDescription(), {
    type,
    message,
    code: (originalCode === "undefined" ? undefined : originalCode) ?? textOf(code),
    ...(isFromDatabase && {
      table: textOf(table),
      column: textOf(column),
      constraint: textOf(constraint),
    }),
    stack: typeof stack === "string" ? framesOf(stack, messageOf(error)) : undefined,
    cause:
      cause instanceof Error && depth < MAX_CAUSES
        ? describeError(cause, secrets, depth + 1)
        : undefined,
  });
}

function redact(message: string, secrets: readonly string[]): string {
  // Secrets become "\0" first, because a later secret could match part of "[redacted]".
  return secrets
    .reduce((text, secret) => text.replaceAll(secret, "\0"), message)
    .slice(0, MAX_MESSAGE_LENGTH)
    .replaceAll("\0", "[redacted]")
    .replace(REDIS_ARGUMENTS, "")
    .replace(URL_PASSWORD, "$1[redacted]@");
}

/** A stack's frames alone. The message is removed first, as its lines may look like frames. */
function framesOf(stack: string, message: string): string {
  return (stack.replace(message, "").match(/^ +at .*$/gm) ?? []).join("\n");
}

function textOf(value: unknown): string | undefined {
  return typeof value === "string" ? value : undefined;
}
