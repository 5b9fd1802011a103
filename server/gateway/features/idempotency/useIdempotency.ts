import {
  type ExecutionArgs,
  type ExecutionResult,
  getOperationAST,
  OperationTypeNode,
} from "graphql";
import type { Plugin } from "graphql-yoga";
import { type ResolverContext, SESSION } from "../../data/session/ResolverContext.ts";
import { type ErrorCode, GatewayError } from "../../errors/GatewayError.ts";
import { type IdentifiedContext, IDENTITY } from "../../pipeline/request/Caller.ts";
import { callerOrAddress } from "../../pipeline/request/callerOrAddress.ts";
import type { Services } from "../../pipeline/services/Services.ts";
import { AttemptStore } from "./AttemptStore.ts";
import { digestRequest } from "./digestRequest.ts";
import type { IdempotencyConfigKeys } from "./IdempotencyConfig.ts";
import { IdempotencyKey } from "./IdempotencyKey.ts";
import { decodeResponse } from "./ReplayableResponse.ts";
import { type Execute, type HeaderContext, runOnce } from "./runOnce.ts";

/** The IETF's draft puts the key in quotes, and most clients do not. */
const KEY = /^("?)([ !#-~]{1,255})\1$/;

const REFUSALS = {
  malformed: [
    "BAD_REQUEST",
    400,
    "An Idempotency-Key is 1 to 255 ASCII characters, such as a UUID.",
  ],
  reused: ["BAD_REQUEST", 422, "This Idempotency-Key was used for a different request."],
  running: ["CONFLICT", 409, "The first request with this Idempotency-Key is still running."],
  abandoned: [
    "CONFLICT",
    409,
    "The first request with this Idempotency-Key was cut off, and may or may not have taken effect. Check before you send it with a new key.",
  ],
  finished: [
    "CONFLICT",
    409,
    "The first request with this Idempotency-Key has run, but its answer was not kept.",
  ],
} satisfies Record<string, [ErrorCode, status: number, message: string]>;

type KeyedContext = ResolverContext & IdentifiedContext & HeaderContext & { request: Request };

/**
 * Runs a mutation once for each `Idempotency-Key` of a caller, and replays its response to retries.
 */
export function useIdempotency({
  config,
  redis,
  addressOf,
}: Services<IdempotencyConfigKeys>): Plugin {
  const settings = config.idempotency;
  if (!settings) return {};
  const attempts = new AttemptStore(settings, redis);

  const run = async (
    execute: Execute,
    args: ExecutionArgs,
    header: string,
  ): Promise<ExecutionResult> => {
    const keyText = KEY.exec(header)?.[2];
    if (keyText === undefined) return refusal("malformed");
    const context = args.contextValue as KeyedContext;
    const owner = callerOrAddress(context[IDENTITY].caller.id, addressOf(context.request, context));
    const key = new IdempotencyKey(owner, keyText, await digestRequest(args));

    const found = await attempts.lock(key);
    if (found.state === "locked") return runOnce(execute, args, { lock: found, key }, settings);
    if (found.requestHash !== key.requestHash) return refusal("reused");
    if (found.state !== "finished" || !found.response) return refusal(found.state);

    // If the replay is refused for its size or for memory, the error must say that the mutation
    // ran.
    context[SESSION].store.meter!.hasWritten = true;
    const { result, headers } = decodeResponse(key.decrypt(found.response), args.document);
    for (const [name, value] of headers) context.responseHeaders.append(name, value);
    context.responseHeaders.set("Idempotent-Replayed", "true");
    return result;
  };

  return {
    onExecute({ args: given, executeFn, setExecuteFn }) {
      const { document, operationName } = given as ExecutionArgs;
      const header = given.contextValue.request.headers.get("idempotency-key");
      if (header === null) return;
      if (getOperationAST(document, operationName)?.operation !== OperationTypeNode.MUTATION)
        return;
      setExecuteFn((args) => run(executeFn, args, header));
    },
  };
}

function refusal(reason: keyof typeof REFUSALS): ExecutionResult {
  const [code, status, message] = REFUSALS[reason];
  const headers = reason === "running" ? { "Retry-After": "1" } : {};
  return {
    errors: [new GatewayError(code, message, { idempotency: reason, http: { status, headers } })],
  };
}
