import type { ExecutionArgs, ExecutionResult } from "graphql";
import { isAsyncIterable } from "graphql-yoga";
import { WriteFlags } from "../../data/changes/WriteFlags.ts";
import { type ResolverContext, SESSION } from "../../data/session/ResolverContext.ts";
import type { KeyLock } from "./AttemptStore.ts";
import type { IdempotencySettings } from "./IdempotencyConfig.ts";
import type { IdempotencyKey } from "./IdempotencyKey.ts";
import { type ReplayableResponse, encodeResponse } from "./ReplayableResponse.ts";

/** Errors after which a retry may succeed. */
const TRANSIENT_CODES = new Set<unknown>(["UNAVAILABLE", "RATE_LIMITED", "CONFLICT"]);

export type Execute = (args: ExecutionArgs) => Promise<ExecutionResult> | ExecutionResult;

export interface HeaderContext {
  responseHeaders: Headers;
}

/**
 * Runs a first attempt and stores its response, or frees the key if a retry is safe and may
 * succeed.
 */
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

/**
 * Whether the attempt failed in a way that allows a retry. An internal error does not: the resolver
 * may have sent an e-mail or charged a card before it.
 */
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

/** Removes status 503 from a stored response. Retries would only replay it, again and again. */
function withdrawRetry({ extensions }: NonNullable<ExecutionResult["errors"]>[number]): void {
  if (extensions.code !== "UNAVAILABLE") return;
  delete extensions.http;
  extensions.mayHaveWritten = true;
}
