import { randomUUID } from "node:crypto";
import { type ExecutionResult, GraphQLError, Kind } from "graphql";
import { isAsyncIterable, type Plugin } from "graphql-yoga";
import { GatewayError } from "../errors/GatewayError.ts";
import type { Services } from "../Services.ts";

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
  const present = (error: GraphQLError, requestId: string): GraphQLError => {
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

    logger.error({ requestId, path: error.path, err: cause }, "A request failed.");
    const message =
      cause instanceof GatewayError ? cause.message : "Something went wrong on the server.";
    return recast(message, {
      code: "INTERNAL_ERROR",
      requestId,
      ...(!error.path && { http: { status: 500 } }),
    });
  };

  const presentAll = <R extends ExecutionResult>(result: R): R => {
    if (!result.errors) return result;
    const requestId = randomUUID();
    return { ...result, errors: result.errors.map((error) => present(error, requestId)) };
  };

  return {
    onResultProcess(event) {
      const { result } = event;
      if (Array.isArray(result)) event.setResult(result.map(presentAll));
      else if (isAsyncIterable(result)) event.setResult(mapStream(result, presentAll));
      else event.setResult(presentAll(result));
    },
  };
}

function causeOf(error: Error): Error {
  return error instanceof GraphQLError && error.originalError
    ? causeOf(error.originalError)
    : error;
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
