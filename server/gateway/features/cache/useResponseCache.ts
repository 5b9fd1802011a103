import { hash } from "node:crypto";
import { serialize } from "node:v8";
import {
  type ExecutionArgs,
  type ExecutionResult,
  getOperationAST,
  type OperationDefinitionNode,
  OperationTypeNode,
  print,
  separateOperations,
} from "graphql";
import { isAsyncIterable, type Plugin } from "graphql-yoga";
import { printedResult } from "../../api/execute/printedResult.ts";
import { ReadSet } from "../../data/changes/ReadSet.ts";
import { WriteFlags } from "../../data/changes/WriteFlags.ts";
import { estimateText } from "../../data/memory/HeapEstimate.ts";
import { type ResolverContext, SESSION } from "../../data/session/ResolverContext.ts";
import { type IdentifiedContext, IDENTITY } from "../../pipeline/request/Caller.ts";
import { isMultipart } from "../../pipeline/request/isMultipart.ts";
import type { Services } from "../../pipeline/services/Services.ts";
import type { CacheKeys } from "./CacheConfig.ts";
import { ResponseStore } from "./ResponseStore.ts";
import { TtlRules } from "./TtlRules.ts";

interface Context extends ResolverContext, IdentifiedContext {
  request: Request;
  responseHeaders: Headers;
}

interface CacheableQuery {
  /** A hash of the operation's text. */
  digest: string;
  variables: string[];
  seconds: number;
}

type Execute = (args: ExecutionArgs) => Promise<ExecutionResult>;

/**
 * Caches the responses to queries, for each viewer, until a write to any model that they read.
 *
 * Yoga's own cache invalidates by the ids of the rows in a response. It would miss a new row of a
 * list, a count, a row that only a rule mentions, and whatever a resolver writes through `ctx.db`.
 */
export function useResponseCache({
  config: { cache },
  schema,
  changes,
}: Services<CacheKeys>): Plugin {
  if (!cache) return {};
  const ttlRules = new TtlRules(schema, cache);
  const responses = new ResponseStore(changes, cache.maxBytes);
  const plans = new WeakMap<OperationDefinitionNode, CacheableQuery>();
  changes.open();

  const planFor = ({ document, operationName }: ExecutionArgs): CacheableQuery | undefined => {
    const operation = getOperationAST(document, operationName);
    if (operation?.operation !== OperationTypeNode.QUERY) return undefined;
    if (!plans.has(operation)) {
      const alone = separateOperations(document)[operation.name?.value ?? ""]!;
      plans.set(operation, {
        digest: hash("sha256", print(alone)),
        variables: (operation.variableDefinitions ?? []).map(({ variable }) => variable.name.value),
        seconds: ttlRules.ofDocument(alone),
      });
    }
    return plans.get(operation);
  };

  const answer = async (
    args: ExecutionArgs,
    plan: CacheableQuery,
    run: Execute,
  ): Promise<ExecutionResult> => {
    const context = args.contextValue as Context;
    const key = keyOf(plan, args, context);
    const json = responses.get(key);
    if (json !== undefined) {
      const meter = context[SESSION].store.meter!;
      const weight = estimateText(json);
      for (let wait = meter.print(weight); wait; wait = meter.print(weight)) await wait;
      context.responseHeaders.set("cache-status", "Trellis; hit");
      return printedResult(json);
    }

    const [readSet, writes, { version }] = [new ReadSet(), new WriteFlags(), changes];
    const session = (context[SESSION] = context[SESSION].tracking({ reads: readSet, writes }));
    session.store.keepToPrimary(); // A replica may not yet have a write that `version` counts.
    const headers = [...context.responseHeaders].join();
    const result = await run(args);
    const hadEffects =
      writes.hasWritten ||
      context[SESSION] !== session ||
      [...context.responseHeaders].join() !== headers;
    if (!hadEffects && !isAsyncIterable(result) && !result.errors)
      responses.set(key, { json: JSON.stringify(result.data), readSet, version }, plan.seconds);
    context.responseHeaders.set("cache-status", "Trellis; fwd=miss");
    return result;
  };

  return {
    onExecute({ args, executeFn, setExecuteFn }) {
      const plan = planFor(args);
      if (plan?.seconds && changes.isCurrent && !isMultipart(args.contextValue.request))
        setExecuteFn((given) => answer(given, plan, executeFn));
    },
  };
}

function keyOf(
  { digest, variables }: CacheableQuery,
  args: ExecutionArgs,
  context: Context,
): string {
  const values = variables.map((name) => args.variableValues?.[name]);
  // Not JSON, in which a variable that was left out, a null and 1e999 are all the same.
  const parts = serialize([digest, context[IDENTITY].caller.rights, values]);
  return hash("sha256", parts);
}
