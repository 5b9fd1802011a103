import { execute, type ExecutionArgs, type ExecutionResult } from "graphql";
import { ReadSet } from "../../data/changes/ReadSet.ts";
import { type ResolverContext, SESSION } from "../../data/session/ResolverContext.ts";
import { GatewayError } from "../../errors/GatewayError.ts";
import type { Config } from "../../model/config/Config.ts";
import { type IdentifiedContext, IDENTITY } from "../../pipeline/request/Caller.ts";
import { incomingOf } from "../../pipeline/request/incomingOf.ts";
import { ChangeStream } from "./ChangeStream.ts";

export interface StreamContext extends ResolverContext, IdentifiedContext {
  request: Request;
  /** From Yoga's listener. */
  res?: { destroy(): void };
}

/** Runs a subscription's selection for one event, as if it were a request that had just arrived. */
export async function answerEvent(
  event: unknown,
  args: ExecutionArgs,
  config: Config,
): Promise<ExecutionResult | undefined> {
  const context = args.contextValue as StreamContext;
  const hadViewer = context.viewer !== null;
  await context[IDENTITY].renew();
  if (hadViewer && context.viewer === null)
    throw new GatewayError("UNAUTHORIZED", "The subscription's credentials no longer hold.");

  const readSet = new ReadSet();
  context[SESSION] = context[SESSION].tracking({ reads: readSet });
  // A new object, since Pothos's plug-ins and the config's loaders cache for as long as one lives.
  const { request, db, viewer, scopes } = context;
  const own = await config.context?.(request, incomingOf(context));
  const contextValue: unknown = Object.assign(Object.create(context), own, { db, viewer, scopes });

  const executed = await execute({ ...args, rootValue: event, contextValue });
  const result = context[SESSION].store.meter?.refusedResult() ?? executed;
  return event instanceof ChangeStream && !event.accept(result, readSet) ? undefined : result;
}
