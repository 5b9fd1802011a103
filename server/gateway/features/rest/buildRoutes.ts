import type { GraphQLSchema } from "graphql";
import { SetupError } from "../../errors/SetupError.ts";
import { REFERENCE_PATHS } from "./referenceFiles.ts";
import { buildRoute } from "./routes/buildRoute.ts";
import { readOperations } from "./routes/readOperations.ts";
import type { RestSettings } from "./routes/RestConfig.ts";
import type { Route } from "./routes/Route.ts";

/** Throws a `SetupError` that names every faulty route. */
export function buildRoutes(schema: GraphQLSchema, rest: RestSettings, root: string): Route[] {
  const definitions = readOperations(root, rest.operations);
  const routes: Route[] = [];
  const faults: string[] = [];
  for (const [key, settings] of Object.entries(rest.routes)) {
    try {
      const route = buildRoute(schema, definitions, key, settings);
      if (rest.openapi && route.method === "GET" && REFERENCE_PATHS.includes(route.path))
        throw new SetupError("the API's reference has this path. Choose another.");
      for (const other of routes) checkApart(route, other);
      routes.push(route);
    } catch (error) {
      if (!(error instanceof SetupError)) throw error;
      for (const line of error.message.split("\n"))
        faults.push(`config.rest.routes["${key}"]: ${line}`);
    }
  }
  if (faults.length > 0) throw new SetupError(faults.join("\n"));
  return routes;
}

function checkApart(route: Route, other: Route): void {
  const pattern = ({ path }: Route): string => path.replace(/\{\w+\}/g, "{}");
  if (route.path === other.path || pattern(route) !== pattern(other)) return;
  throw new SetupError(
    route.method === other.method
      ? `it takes the same requests as "${other.method} ${other.path}".`
      : `it has the path of "${other.method} ${other.path}", so OpenAPI needs the same parameter names.`,
  );
}
