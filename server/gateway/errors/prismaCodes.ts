import type { GatewayError } from "./GatewayError.ts";

const codes = new WeakMap<object, string>();
const answers = new WeakMap<object, GatewayError>();

/** Notes the code that Prisma Client has for the same fault, such as `P2025`. No response holds it. */
export function withPrismaCode(error: GatewayError, code: string): GatewayError {
  codes.set(error, code);
  return error;
}

export function prismaCodeOf(error: GatewayError): string | undefined {
  return codes.get(error);
}

/** Notes that `ctx.db` throws `error` in place of `answer`, which is what a client is to get. */
export function standIn(error: Error, answer: GatewayError): Error {
  answers.set(error, answer);
  // graphql-js copies these to the error that it wraps this one in.
  return Object.defineProperty(error, "extensions", { value: answer.extensions });
}

/** The `GatewayError` for which an error of `ctx.db` stands in, or else the error itself. */
export function answerFor<E>(error: E): E | GatewayError {
  return answers.get(error as object) ?? error;
}
