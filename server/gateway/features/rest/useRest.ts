import type { ExecutionResult } from "graphql";
import type { FetchAPI, Plugin } from "graphql-yoga";
import { GatewayError } from "../../errors/GatewayError.ts";
import { asSent } from "../../pipeline/request/asSent.ts";
import { meterOf } from "../../pipeline/services/meterOf.ts";
import type { Services } from "../../pipeline/services/Services.ts";
import { buildRoutes } from "./buildRoutes.ts";
import { checkContentType } from "./checkContentType.ts";
import { readBodyText } from "./readBodyText.ts";
import { readVariables } from "./readVariables.ts";
import { REFERENCE_PATHS, referenceFiles } from "./referenceFiles.ts";
import { respond } from "./respond.ts";
import { recordRestCall, type RestCall, restCallOf } from "./RestCall.ts";
import type { RestKeys } from "./routes/RestConfig.ts";
import { Router } from "./routes/Router.ts";

/** The origin and the path. `URL` would cost more, and throw for a bad `Host`. */
const URL_PARTS = /^(\w+:\/\/[^/]*)([^?#]*).*/;

/**
 * Serves operations as routes. A call goes on as a request to `/graphql` with a parser and a result
 * processor of its own, so every plug-in treats it as it treats the operation.
 */
export function useRest(services: Services<RestKeys>): Plugin {
  const { config, schema, root } = services;
  const { rest } = config;
  if (!rest) return {};
  const routes = buildRoutes(schema, rest, root);
  const reference = rest.openapi && referenceFiles(services, rest.openapi, routes);
  const router = new Router(rest.basePath, routes, reference ? REFERENCE_PATHS : []);

  return {
    onRequest(event) {
      const { request: original, serverContext, fetchAPI } = event;
      if (!original.url.includes(rest.basePath)) return;
      const match = router.match(URL_PARTS.exec(original.url)?.[2] ?? "");
      if (!match) return;
      const method = original.method === "HEAD" ? "GET" : original.method;
      const route = match.routes.find((route) => route.method === method);
      const request = standIn(original, method === "GET" ? "GET" : "POST", fetchAPI);
      recordRestCall(request, { ...match, ...asSent(original, serverContext), original, route });
      event.setRequest(request);
    },

    onRequestParse(event) {
      const call = restCallOf(event.request);
      if (!call) return;
      const { route, path } = call;
      const file = reference?.get(path);
      if (file && event.request.method === "GET")
        return file(event.fetchAPI).then((response) => event.endResponse(response));
      // Errors are thrown in the parser, which runs after the rate limit has seen the request.
      event.setRequestParser(async () => {
        if (!route) throw noRoute(call, file ? ["GET"] : []);
        checkContentType(call);
        const { memory } = meterOf(event.request, services);
        const body =
          route.method === "GET" ? "" : await readBodyText(call.original, config.limits, memory);
        const variables = readVariables(route, call, body, config.limits);
        return { query: route.query, operationName: route.settings.operation, variables };
      });
    },

    onResultProcess(event) {
      const call = restCallOf(event.request);
      if (!call) return;
      event.setResultProcessor(
        (result, fetchAPI) => respond(call.route, result as ExecutionResult, fetchAPI),
        "application/json",
      );
    },
  };
}

/**
 * The GraphQL request that replaces a REST call. Yoga serves only GET and POST, at its endpoint.
 */
function standIn(original: Request, method: "GET" | "POST", { Request }: FetchAPI): Request {
  const { url, signal } = original;
  const headers = Object.fromEntries(original.headers);
  headers.accept = "application/json";
  if (method === "POST") headers["content-type"] = "application/json";
  return new Request(url.replace(URL_PARTS, "$1/graphql"), { method, headers, signal });
}

function noRoute({ routes, original }: RestCall, others: string[]): GatewayError {
  const methods = new Set([...others, ...routes.map(({ method }) => method)]);
  if (methods.size === 0) return new GatewayError("NOT_FOUND", "There is no such route.");
  const allow = [...methods].join(", ").replace("GET", "GET, HEAD");
  return new GatewayError("BAD_REQUEST", `This path takes ${allow}, and not ${original.method}.`, {
    http: { status: 405, headers: { allow } },
  });
}
