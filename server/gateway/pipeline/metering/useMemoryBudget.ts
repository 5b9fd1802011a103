import type { ServerResponse } from "node:http";
import type { FetchAPI, Plugin } from "graphql-yoga";
import { documentBytes } from "../../data/memory/HeapEstimate.ts";
import type { ResponseMeter } from "../../data/memory/ResponseMeter.ts";
import type { Transfer } from "../../data/memory/Transfers.ts";
import { recordOf } from "../request/RequestRecord.ts";
import { meterOf } from "../services/meterOf.ts";
import type { Services } from "../services/Services.ts";
import { lengthOf, needsWatching, watchResponse } from "./watchResponse.ts";

/** A document up to this length takes no more than its request's other objects. */
const MAX_UNCOUNTED_CHARACTERS = 1000;

const PROCESSOR = Symbol("processor");
const UNSENT = Symbol("unsent");

type Processor = NonNullable<
  Parameters<NonNullable<Plugin["onResultProcess"]>>[0]["resultProcessor"]
>;

interface Tracked extends Request {
  /** The result processor that made its response, if the result had `data`. */
  [PROCESSOR]?: Processor | undefined;
  /** Frees the memory of a response that is never sent, because a plug-in has thrown. */
  [UNSENT]?: Transfer;
}

/**
 * Keeps a request's memory reserved until its response has been sent. It must be the last plug-in,
 * since it turns a large body into a stream, which can be read only once.
 *
 * @param isParsed Whether a document is in the cache, and so takes no memory of a request's.
 */
export function useMemoryBudget(services: Services, isParsed: (query: string) => boolean): Plugin {
  const { budget, config, addressOf } = services;

  const holdUntilSent = (request: Tracked, meter: ResponseMeter): void =>
    budget.transfers.watch(
      (request[UNSENT] = {
        countedBytes: () => meter.memory.countedBytes,
        cut: () => meter.release(),
      }),
    );

  return {
    onRequest(event) {
      const { request, requestHandler, fetchAPI } = event;
      event.setRequestHandler(async (given, serverContext) => {
        const meter = meterOf(request, services);
        meter.memory.findAddress = () => addressOf(request, serverContext);
        let response: Response | undefined;
        try {
          response = await requestHandler(given, serverContext);
          return (response = (await refusalOf(response, request, meter, fetchAPI)) ?? response);
        } finally {
          if (response && needsWatching(response)) holdUntilSent(request, meter);
          else meter.release();
        }
      });
    },

    onParams({ request, params: { query } }) {
      if (typeof query !== "string" || query.length <= MAX_UNCOUNTED_CHARACTERS || isParsed(query))
        return undefined;
      const bytes = documentBytes(query, config.limits.maxTokens);
      return meterOf(request, services).memory.takeForInput(bytes);
    },

    onResultProcess({ request, result, resultProcessor }) {
      (request as Tracked)[PROCESSOR] = "data" in result ? resultProcessor : undefined;
    },

    onResponse(event) {
      const { request, response, serverContext, fetchAPI } = event;
      const unsent = (request as Tracked)[UNSENT];
      if (!needsWatching(response)) return unsent && meterOf(request, services).release();
      const { res } = serverContext as { res?: ServerResponse };
      const destination = { signal: request.signal, res, fetchAPI };
      return watchResponse(response, meterOf(request, services), destination).then((watched) => {
        if (unsent) budget.transfers.forget(unsent);
        event.setResponse(watched);
      });
    },
  };
}

/**
 * An error response to send instead, if the bytes that no field has counted (introspection,
 * extensions and whatever plug-ins added) take the response over its limit.
 */
function refusalOf(
  response: Response,
  request: Tracked,
  meter: ResponseMeter,
  fetchAPI: FetchAPI,
): ReturnType<Processor> | undefined {
  const process = request[PROCESSOR];
  const length = lengthOf(response) - meter.length;
  if (!process || length <= 0 || meter.isRefused) return undefined;
  try {
    return void meter.printNow({ length, isWide: false, structure: 0 });
  } catch {
    const result = meter.refusedResult()!;
    recordOf(request).errorCodes = result.errors!.map(({ extensions }) => String(extensions.code));
    return process(result, fetchAPI, response.headers.get("content-type")!.split(";")[0]!);
  }
}
