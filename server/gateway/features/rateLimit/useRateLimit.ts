import type { ExecutionArgs, ExecutionResult } from "graphql";
import type { Plugin } from "graphql-yoga";
import { runningCostOf } from "../../api/schema/mutations/RunningCost.ts";
import { operationCostOf } from "../../pipeline/limits/useLimits.ts";
import { UNKNOWN_ADDRESS } from "../../pipeline/request/addressReader.ts";
import { type IdentifiedContext, IDENTITY } from "../../pipeline/request/Caller.ts";
import { inProcessCallOf } from "../../pipeline/request/InProcessCall.ts";
import type { Services } from "../../pipeline/services/Services.ts";
import { capped, fits, type ChargeResult } from "./Charge.ts";
import { clientOf } from "./clientOf.ts";
import { LocalCounters } from "./LocalCounters.ts";
import { RateBudgets } from "./RateBudgets.ts";
import type { RateLimitKeys } from "./RateLimitConfig.ts";
import { type HeaderList, neverFits, rateLimited, rateLimitHeaders } from "./rateLimitResponses.ts";
import { SharedCounters } from "./SharedCounters.ts";

/**
 * Errors that do not count as bad requests. An outage also fails authentication, and must not lock
 * clients out once it is over. A persisted query's miss is a normal step of that protocol.
 */
const UNCHARGED_CODES = new Set<unknown>([
  "UNAVAILABLE",
  "INTERNAL_ERROR",
  "PERSISTED_QUERY_NOT_FOUND",
  "PERSISTED_QUERY_NOT_SUPPORTED",
]);

const STATE = Symbol("rate limit");

interface RequestState {
  address: string;
  /** The `RateLimit` headers. Set once the request has been checked against a budget. */
  headers?: HeaderList;
}

interface StateContext {
  [STATE]?: RequestState;
}

type ChargedContext = IdentifiedContext & StateContext & { request: Request };

interface ExecuteEvent {
  args: ExecutionArgs;
  setResultAndStopExecution: (result: ExecutionResult) => void;
}

/**
 * Charges each operation's cost to its caller and its address before it runs. A request that fails
 * before that has no known cost or caller, so it is charged as a bad request. The server's own calls
 * of `gateway.execute` are free: they have no address, so all visitors would share one budget.
 */
export function useRateLimit({
  config,
  schema,
  redis,
  logger,
  addressOf,
}: Services<RateLimitKeys>): Plugin {
  if (!config.rateLimit) return {};
  const budgets = new RateBudgets(config.rateLimit, schema);
  const local = new LocalCounters();
  const counters = redis ? new SharedCounters(redis, local) : local;
  let hasWarned = false;

  const stateOf = (request: Request, context: StateContext): RequestState => {
    const state = (context[STATE] ??= { address: addressOf(request, context) });
    if (state.address === UNKNOWN_ADDRESS && !hasWarned) {
      hasWarned = true;
      logger.warn("A client's address is unknown. All such share a rate limit: see trustProxy.");
    }
    return state;
  };

  const charge = ({
    args,
    setResultAndStopExecution: stop,
  }: ExecuteEvent): Promise<void> | undefined => {
    const context = args.contextValue as ChargedContext;
    const state = stateOf(context.request, context);
    const callerId = context[IDENTITY].caller.id;
    const charges = budgets.chargesForOperation(operationCostOf(context), callerId, state.address);
    const excessive = charges.find(({ amount, budget }) => amount > budget.quota);
    if (excessive) return void stop({ errors: [neverFits(excessive)] });

    const settle = ({ isTaken, windows }: ChargeResult): void => {
      state.headers = rateLimitHeaders(charges, windows);
      if (!isTaken) stop({ errors: [rateLimited(charges, windows)] });
    };
    const outcome = counters.take(charges);
    return outcome instanceof Promise ? outcome.then(settle) : void settle(outcome);
  };

  /**
   * Charges the cost that bulk writes added as they ran. Their rows are already written, so a
   * budget that is too small is emptied and nothing is refused.
   */
  const chargeAdded = async (context: ChargedContext, cost: number): Promise<void> => {
    const state = stateOf(context.request, context);
    const callerId = context[IDENTITY].caller.id;
    const charges = budgets.chargesForOperation(
      { cost, calls: new Map() },
      callerId,
      state.address,
    );
    const { isTaken, windows } = await counters.take(charges);
    if (!isTaken)
      await counters.take(charges.map((charge, index) => capped(charge, windows[index]!)));
    const all = budgets.chargesForOperation(operationCostOf(context), callerId, state.address);
    state.headers = rateLimitHeaders(
      all,
      all.map((charge) => local.windowOf(charge)),
    );
  };

  return {
    onRequestParse({ request, serverContext }) {
      if (inProcessCallOf(serverContext)) return;
      // Local counts suffice here: charging each bad request also fetches the shared count.
      const state = stateOf(request, serverContext as StateContext);
      const next = budgets.chargesForBadRequest(clientOf(request), state.address);
      const windows = next.map((charge) => local.windowOf(charge));
      if (next.every((charge, index) => fits(charge, windows[index]!))) return;
      state.headers = rateLimitHeaders(next, windows);
      throw rateLimited(next, windows);
    },
    onExecute(event) {
      const context = event.args.contextValue as unknown as ChargedContext;
      if (inProcessCallOf(context)) return undefined;
      const hooks = {
        onExecuteDone(): void | Promise<void> {
          const added = runningCostOf(context)?.added;
          if (added) return chargeAdded(context, added);
        },
      };
      return charge(event)?.then(() => hooks) ?? hooks;
    },
    onSubscribe: charge,
    onResultProcess({ request, result, serverContext }) {
      const state = (serverContext as StateContext)[STATE];
      if (!state || state.headers || !isClientsFault(result as ExecutionResult)) return;
      const charges = budgets.chargesForBadRequest(clientOf(request), state.address);
      return Promise.resolve(counters.take(charges)).then(({ windows }) => {
        state.headers = rateLimitHeaders(charges, windows);
      });
    },
    onResponse({ response, serverContext }) {
      for (const [name, value] of (serverContext as StateContext)[STATE]?.headers ?? [])
        response.headers.set(name, value);
    },
  };
}

function isClientsFault({ errors = [] }: ExecutionResult): boolean {
  return errors.some(({ extensions: { code, http }, originalError }) => {
    if (code === undefined) return !originalError || http !== undefined;
    return !UNCHARGED_CODES.has(code);
  });
}
