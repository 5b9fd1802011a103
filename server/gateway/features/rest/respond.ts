import { type ExecutionResult, type GraphQLError, OperationTypeNode } from "graphql";
import type { FetchAPI } from "graphql-yoga";
import { type ErrorCode, GatewayError } from "../../errors/GatewayError.ts";
import { presentError } from "./presentError.ts";
import type { Route } from "./routes/Route.ts";

const STATUSES: Record<ErrorCode, number> = {
  BAD_REQUEST: 400,
  VALIDATION_ERROR: 400,
  UNAUTHORIZED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  CONFLICT: 409,
  RATE_LIMITED: 429,
  INTERNAL_ERROR: 500,
  UNAVAILABLE: 503,
};

/** What Yoga lets a result or an error say about its response. */
interface Http {
  status?: number;
  headers?: Record<string, string>;
}

/**
 * Turns a GraphQL result into a REST response.
 *
 * @param route Undefined if no route matched the call.
 */
export function respond(
  route: Route | undefined,
  result: ExecutionResult,
  api: FetchAPI,
): Response {
  const headers = new api.Headers();
  const send = (status: number, body: unknown): Response => {
    if (status === 204) return new api.Response(null, { status, headers });
    headers.set("content-type", "application/json; charset=utf-8");
    return new api.Response(JSON.stringify(body), { status, headers });
  };
  const { data, errors = [] } = result;
  for (const source of [result, ...errors])
    for (const [name, value] of Object.entries(httpOf(source).headers ?? {}))
      headers.set(name, value);

  const value = route?.soleField ? data?.[route.soleField.key] : data;
  if (route && errors.length === 0) {
    // A mutation's null is a write that was made, of a row that the viewer may not read.
    if (value !== null || route.operation.operation !== OperationTypeNode.QUERY)
      return send(route.settings.status, value);
    return respond(route, { errors: [new GatewayError("NOT_FOUND", "Nothing was found.")] }, api);
  }

  const statuses = errors.map(statusOf);
  const status = statuses.find((status) => status >= 500) ?? statuses[0] ?? 500;
  if (status === 401 && !headers.has("www-authenticate")) headers.set("www-authenticate", "Bearer");
  // Part of a mutation may have been done, and the caller must be able to tell.
  const hasData = Object.values(data ?? {}).some((field) => field !== null);
  return send(status, {
    errors: errors.map((error) => presentError(error, route)),
    ...(hasData && { data: value }),
  });
}

function statusOf(error: GraphQLError): number {
  const { status = 0 } = httpOf(error);
  if (status >= 400) return status;
  const code = String(error.extensions.code);
  // A code of the project's own is a deliberate refusal, not a server error.
  return Object.hasOwn(STATUSES, code) ? STATUSES[code as ErrorCode] : 400;
}

function httpOf({ extensions }: ExecutionResult | GraphQLError): Http {
  return extensions?.http ?? {};
}
