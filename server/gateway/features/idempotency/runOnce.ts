import type { ExecutionArgs, ExecutionResult } from "graphql";
import { isAsyncIterable } from "graphql-yoga";
import { Footprint } from "../../data/changes/Footprint.ts";
import { type ResolverContext, SESSION } from "../../data/session/ResolverContext.ts";
import { type Answer, encodeAnswer } from "./answers.ts";
import type { IdempotencySettings } from "./IdempotencyConfig.ts";
import type { Claim } from "./Ledger.ts";
import type { Ticket } from "./Ticket.ts";

/** Refusals that may not come again. */
const PASSING = new Set<unknown>(["UNAVAILABLE", "RATE_LIMITED", "CONFLICT"]);

export type Execute = (args: ExecutionArgs) => Promise<ExecutionResult> | ExecutionResult;

export interface HeaderContext {
  responseHeaders: Headers;
}

/** Runs a first attempt, and keeps its answer unless it is safe and useful to try again. */
export async function runOnce(
  execute: Execute,
  args: ExecutionArgs,
  { claim, ticket }: { claim: Claim; ticket: Ticket },
  { maxAnswerBytes }: IdempotencySettings,
): Promise<ExecutionResult> {
  const context = args.contextValue as ResolverContext & HeaderContext;
  const footprint = new Footprint();
  const session = (context[SESSION] = context[SESSION].tracking(footprint));
  const earlier = new Set([...context.responseHeaders].map(String));
  let isFree = false;
  let sealed: string | undefined;
  try {
    const result = await execute(args);
    if (isAsyncIterable(result)) return result;
    // A new viewer comes with a new session, whose writes the footprint does not see.
    isFree = context[SESSION] === session && !footprint.hasCommitted && mayPassNextTime(result);
    if (isFree) return result;

    result.errors?.forEach(withdrawRetry);
    const headers: Answer["headers"] = [...context.responseHeaders].filter(
      (header) => !earlier.has(String(header)),
    );
    const text = encodeAnswer({ result, headers }, args.document);
    if (Buffer.byteLength(text) <= maxAnswerBytes) sealed = ticket.seal(text);
    return result;
  } finally {
    await (isFree ? claim.release() : claim.finish(sealed));
  }
}

/** A crash is not among them: the resolver may have sent an e-mail or charged a card before it. */
function mayPassNextTime({ data, errors }: ExecutionResult): boolean {
  if (!errors) return false;
  if (data === undefined) return true; // Its variables were bad, so no field ran.
  return (
    Object.values(data ?? {}).every((value) => value === null) &&
    errors.every(({ extensions }) => PASSING.has(extensions.code) && !extensions.mayHaveWritten)
  );
}

/** This answer is final, so a 503 would have the client ask for it again and again. */
function withdrawRetry({ extensions }: NonNullable<ExecutionResult["errors"]>[number]): void {
  if (extensions.code !== "UNAVAILABLE") return;
  delete extensions.http;
  extensions.mayHaveWritten = true;
}
