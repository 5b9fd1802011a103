import type { ExecutionArgs, ExecutionResult } from "graphql";
import type { Plugin } from "graphql-yoga";
import { runningCostOf } from "../../api/schema/RunningCost.ts";
import { assessmentOf } from "../../pipeline/limits/useLimits.ts";
import { UNKNOWN_ADDRESS } from "../../pipeline/request/addressReader.ts";
import { type IdentifiedContext, IDENTITY } from "../../pipeline/request/Caller.ts";
import type { Services } from "../../pipeline/services/Services.ts";
import { capped, fits, type Receipt } from "./Charge.ts";
import { clientOf } from "./clientOf.ts";
import { type HeaderList, neverFits, rateLimited, rateLimitHeaders } from "./explainReceipt.ts";
import { LocalCounters } from "./LocalCounters.ts";
import type { RateLimitKeys } from "./RateLimitConfig.ts";
import { SharedCounters } from "./SharedCounters.ts";
import { Tariff } from "./Tariff.ts";

/**
 * An outage fails the check of credentials too, and must not lock clients out once it is over.
 * To miss a persisted query is the first step of that protocol.
 */
const BLAMELESS = new Set<unknown>([
  "UNAVAILABLE",
  "INTERNAL_ERROR",
  "PERSISTED_QUERY_NOT_FOUND",
  "PERSISTED_QUERY_NOT_SUPPORTED",
]);

const VISIT = Symbol("visit");

interface Visit {
  address: string;
  /** Set once a budget has had its say on the request. */
  headers?: HeaderList;
}

interface VisitContext {
  [VISIT]?: Visit;
}

type ChargedContext = IdentifiedContext & VisitContext & { request: Request };

interface Attempt {
  args: ExecutionArgs;
  setResultAndStopExecution: (result: ExecutionResult) => void;
}

/**
 * Charges each operation's cost to its caller and its address before it runs. A request that fails
 * before that has no known cost or caller, so it is charged as a bad request.
 */
export function useRateLimit({
  config,
  schema,
  redis,
  logger,
  addressOf,
}: Services<RateLimitKeys>): Plugin {
  if (!config.rateLimit) return {};
  const tariff = new Tariff(config.rateLimit, schema);
  const local = new LocalCounters();
  const counters = redis ? new SharedCounters(redis, local) : local;
  let hasWarned = false;

  const visitOf = (request: Request, context: VisitContext): Visit => {
    const visit = (context[VISIT] ??= { address: addressOf(request, context) });
    if (visit.address === UNKNOWN_ADDRESS && !hasWarned) {
      hasWarned = true;
      logger.warn("A client's address is unknown. All such share a rate limit: see trustProxy.");
    }
    return visit;
  };

  const charge = ({
    args,
    setResultAndStopExecution: stop,
  }: Attempt): Promise<void> | undefined => {
    const context = args.contextValue as ChargedContext;
    const visit = visitOf(context.request, context);
    const caller = context[IDENTITY].caller.id;
    const charges = tariff.operation(assessmentOf(context), caller, visit.address);
    const excessive = charges.find(({ amount, policy }) => amount > policy.quota);
    if (excessive) return void stop({ errors: [neverFits(excessive)] });

    const settle = ({ isTaken, windows }: Receipt): void => {
      visit.headers = rateLimitHeaders(charges, windows);
      if (!isTaken) stop({ errors: [rateLimited(charges, windows)] });
    };
    const receipt = counters.take(charges);
    return receipt instanceof Promise ? receipt.then(settle) : void settle(receipt);
  };

  /** The rows are written by now, so a budget that is too small for them gives all that it has. */
  const chargeAdded = async (context: ChargedContext, cost: number): Promise<void> => {
    const visit = visitOf(context.request, context);
    const caller = context[IDENTITY].caller.id;
    const charges = tariff.operation({ cost, calls: new Map() }, caller, visit.address);
    const { isTaken, windows } = await counters.take(charges);
    if (!isTaken)
      await counters.take(charges.map((charge, index) => capped(charge, windows[index]!)));
    const all = tariff.operation(assessmentOf(context), caller, visit.address);
    visit.headers = rateLimitHeaders(
      all,
      all.map((charge) => local.windowOf(charge)),
    );
  };

  return {
    onRequestParse({ request, serverContext }) {
      // The process knows enough: it hears the shared count with each bad request that it charges.
      const visit = visitOf(request, serverContext as VisitContext);
      const next = tariff.badRequest(clientOf(request), visit.address);
      const windows = next.map((charge) => local.windowOf(charge));
      if (next.every((charge, index) => fits(charge, windows[index]!))) return;
      visit.headers = rateLimitHeaders(next, windows);
      throw rateLimited(next, windows);
    },
    onExecute(attempt) {
      const context = attempt.args.contextValue as unknown as ChargedContext;
      const hooks = {
        onExecuteDone(): void | Promise<void> {
          const added = runningCostOf(context)?.added;
          if (added) return chargeAdded(context, added);
        },
      };
      return charge(attempt)?.then(() => hooks) ?? hooks;
    },
    onSubscribe: charge,
    onResultProcess({ request, result, serverContext }) {
      const visit = (serverContext as VisitContext)[VISIT];
      if (!visit || visit.headers || !isClientsFault(result as ExecutionResult)) return;
      const charges = tariff.badRequest(clientOf(request), visit.address);
      return Promise.resolve(counters.take(charges)).then(({ windows }) => {
        visit.headers = rateLimitHeaders(charges, windows);
      });
    },
    onResponse({ response, serverContext }) {
      for (const [name, value] of (serverContext as VisitContext)[VISIT]?.headers ?? [])
        response.headers.set(name, value);
    },
  };
}

function isClientsFault({ errors = [] }: ExecutionResult): boolean {
  return errors.some(({ extensions: { code, http }, originalError }) => {
    if (code === undefined) return !originalError || http !== undefined;
    return !BLAMELESS.has(code);
  });
}
