import type { ExecutionArgs, ExecutionResult } from "graphql";
import { isAsyncIterable } from "graphql-yoga";
import { WriteFlags } from "../../data/changes/WriteFlags.ts";
import { type ResolverContext, SESSION } from "../../data/session/ResolverContext.ts";
import type { KeyLock } from "./AttemptStore.ts";
import type { IdempotencySettings } from "./IdempotencyConfig.ts";
import type { IdempotencyKey } from "./IdempotencyKey.ts";
import { type ReplayableResponse, encodeResponse } from "./ReplayableResponse.ts";

/** Refusals that may not come again. */
const TRANSIENT_CODES = new Set<unknown>(["UNAVAILABLE", "RATE_LIMITED", "CONFLICT"]);

export type Execute = (args: ExecutionArgs) => Promise<ExecutionResult> | ExecutionResult;

export interface HeaderContext {
  responseHeaders: Headers;
}

/** Runs a first attempt, and keeps its answer unless it is safe and useful to try again. */
export async function runOnce(
  execute: Execute,
  args: ExecutionArgs,
  { lock, key }: { lock: KeyLock; key: IdempotencyKey },
  { maxAnswerBytes }: IdempotencySettings,
): Promise<ExecutionResult> {
  const context = args.contextValue as ResolverContext & HeaderContext;
  const writes = new WriteFlags();
  const session = (context[SESSION] = context[SESSION].tracking({ writes }));
  const earlier = new Set([...context.responseHeaders].map(String));
  let isFree = false;
  let encrypted: string | undefined;
  try {
    const result = await execute(args);
    if (isAsyncIterable(result)) return result;
    // A new viewer comes with a new session, whose writes are not tracked.
    isFree = context[SESSION] === session && !writes.hasCommitted && maySucceedOnRetry(result);
    if (isFree) return result;

    result.errors?.forEach(withdrawRetry);
    const headers: ReplayableResponse["headers"] = [...context.responseHeaders].filter(
      (header) => !earlier.has(String(header)),
    );
    const text = encodeResponse({ result, headers }, args.document);
    if (Buffer.byteLength(text) <= maxAnswerBytes) encrypted = key.encrypt(text);
    return result;
  } finally {
    await (isFree ? lock.release() : lock.finish(encrypted));
  }
}

/** A crash is not among them: the resolver may have sent an e-mail or charged a card before it. */
function maySucceedOnRetry({ data, errors }: ExecutionResult): boolean {
  if (!errors) return false;
  if (data === undefined) return true; // Its variables were bad, so no field ran.
  return (
    Object.values(data ?? {}).every((value) => value === null) &&
    errors.every(
      ({ extensions }) => TRANSIENT_CODES.has(extensions.code) && !extensions.mayHaveWritten,
    )
  );
}

/** This answer is final, so a 503 would have the client ask for it again and again. */
function withdrawRetry({ extensions }: NonNullable<ExecutionResult["errors"]>[number]): void {
  if (extensions.code !== "UNAVAILABLE") return;
  delete extensions.http;
  extensions.mayHaveWritten = true;
}
