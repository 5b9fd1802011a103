import type { Services } from "../../../pipeline/services/Services.ts";
import type { RestSettings } from "../routes/RestConfig.ts";
import type { Route } from "../routes/Route.ts";
import { describeRoute, tagsOf } from "./describeRoute.ts";
import { ERROR_BODY, errorResponses } from "./errorResponses.ts";
import { Schemas } from "./Schemas.ts";

/** The OpenAPI 3.1 document of these routes. */
export function describeApi(
  services: Services,
  info: NonNullable<RestSettings["openapi"]>,
  routes: readonly Route[],
): object {
  const { config, schema, features } = services;
  const additions = features.flatMap((feature) => feature.openApi?.(services) ?? []);
  const schemes = additions.flatMap(({ securitySchemes = {} }) => Object.entries(securitySchemes));
  const schemas = new Schemas(config.uuid);
  const paths: Record<string, Record<string, object>> = {};
  const ids = new Set<string>();
  for (const route of routes) {
    // Two routes may share an operation, and not an id.
    const { operation } = route.settings;
    let operationId = operation;
    for (let count = 2; ids.has(operationId); count++) operationId = `${operation}${count}`;
    ids.add(operationId);
    (paths[route.path] ??= {})[route.method.toLowerCase()] = {
      operationId,
      ...describeRoute(route, schemas, additions),
    };
  }

  // The fallback cannot clash, since no GraphQL name has a dot.
  const errorBody = schema.getType("ErrorBody") ? "Trellis.ErrorBody" : "ErrorBody";
  return {
    openapi: "3.1.0",
    info,
    // A relative URL, so that it works under whatever host and prefix the document was fetched
    // from.
    servers: [{ url: ".", description: "This server" }],
    tags: Array.from(new Set(routes.flatMap(tagsOf)), (name) => ({ name })),
    paths,
    components: {
      schemas: { ...schemas.components(), [errorBody]: ERROR_BODY },
      responses: errorResponses(errorBody),
      ...(schemes.length > 0 && { securitySchemes: Object.fromEntries(schemes) }),
    },
  };
}
