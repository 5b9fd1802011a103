import { type ExecutionResult, GraphQLError, Kind } from "graphql";
import { type GraphQLParams, isAsyncIterable, type Plugin } from "graphql-yoga";
import { GatewayError } from "../../errors/GatewayError.ts";
import { answerFor } from "../../errors/prismaCodes.ts";
import { describeError } from "../log/describeError.ts";
import { secretsOf } from "../log/secretsOf.ts";
import { recordOf } from "../request/RequestRecord.ts";
import type { Services } from "../services/Services.ts";

/** Yoga's own codes for a request that it cannot run. */
const MALFORMED = [
  "GRAPHQL_PARSE_FAILED",
  "GRAPHQL_VALIDATION_FAILED",
  "OPERATION_RESOLUTION_FAILURE",
];

/**
 * Gives every error one of the documented codes. What was not meant for the client is logged and
 * masked, under an id that the response and the log share. It takes the place of Yoga's masking,
 * which does not know the request.
 */
export function useErrorCodes({ logger }: Services): Plugin {
  const present = (
    error: GraphQLError,
    request: Request,
    logged: Set<string>,
    params?: GraphQLParams,
  ): GraphQLError => {
    const cause = causeOf(error);
    const recast = (message: string, extensions: object): GraphQLError =>
      new GraphQLError(message, {
        nodes: error.nodes,
        source: error.source,
        positions: error.positions,
        path: error.path,
        extensions: { ...extensions },
      });
    const { code, http } = error.extensions;

    if (
      MALFORMED.includes(code as string) ||
      (code === undefined && isAboutTheRequest(error, cause))
    ) {
      return recast(error.message, { code: "BAD_REQUEST", http });
    }
    const isDeliberate =
      code !== undefined && (cause instanceof GraphQLError || (http && !error.path));
    if (isDeliberate && code !== "INTERNAL_ERROR" && code !== "INTERNAL_SERVER_ERROR") return error;

    const { id: requestId, traceId } = recordOf(request);
    // One fault may fail the same field of every row.
    const fault = `${error.path?.filter((step) => typeof step === "string").join()} ${cause.message}`;
    if (!logged.has(fault)) {
      logged.add(fault);
      const err = describeError(cause, secretsOf(request, params));
      logger.error({ requestId, traceId, path: error.path, err }, "A request failed.");
    }
    const message =
      cause instanceof GatewayError ? cause.message : "Something went wrong on the server.";
    return recast(message, {
      code: "INTERNAL_ERROR",
      requestId,
      ...(!error.path && { http: { status: 500 } }),
    });
  };

  return {
    onResultProcess(event) {
      const { request, result, serverContext } = event;
      const presentAll = <R extends ExecutionResult>(result: R): R => {
        if (!result.errors) return result;
        const { params } = serverContext as { params?: GraphQLParams };
        const logged = new Set<string>();
        const errors = result.errors.map((error) => present(error, request, logged, params));
        const codes = errors.map(({ extensions }) => String(extensions.code));
        recordOf(request).errorCodes = [...new Set(codes)];
        return { ...result, errors: hasData(result) ? errors.map(withoutRetry) : errors };
      };
      if (Array.isArray(result)) event.setResult(result.map(presentAll));
      else if (isAsyncIterable(result)) event.setResult(mapStream(result, presentAll));
      else event.setResult(presentAll(result));
    },
  };
}

function hasData({ data }: ExecutionResult): boolean {
  return Object.values(data ?? {}).some((value) => value !== null);
}

/** A 503 invites a client or a proxy to send it all again, with the part that has been done. */
function withoutRetry(error: GraphQLError): GraphQLError {
  if (error.extensions.code === "UNAVAILABLE") delete error.extensions.http;
  return error;
}

function causeOf(error: Error): Error {
  return error instanceof GraphQLError && error.originalError
    ? causeOf(error.originalError)
    : answerFor(error);
}

/** The executor's complaints about a field's result point at the field, and the rest at an input. */
function isAboutTheRequest(error: GraphQLError, cause: Error): boolean {
  if (!error.path) return cause instanceof GraphQLError || error.extensions.http !== undefined;
  return cause instanceof GraphQLError && error.nodes?.[0]?.kind !== Kind.FIELD;
}

/** Not a generator, whose `return` would wait for the next event before it closed the source. */
function mapStream<T>(source: AsyncIterable<T>, map: (value: T) => T): AsyncIterable<T> {
  return {
    [Symbol.asyncIterator]() {
      const iterator = source[Symbol.asyncIterator]();
      return {
        next: () => iterator.next().then((step) => (step.done ? step : { value: map(step.value) })),
        return: iterator.return?.bind(iterator),
      };
    },
  };
}
