import { STATUS_CODES } from "node:http";
import { isNonNullType, OperationTypeNode } from "graphql";
import type { OpenApiAdditions } from "../../../pipeline/services/Feature.ts";
import { type Route, segmentsOf, takesBody } from "../routes/Route.ts";
import { describeBody, describeParameters } from "./describeParameters.ts";
import { descriptionOf } from "./descriptionOf.ts";
import { errorsWith } from "./errorResponses.ts";
import { openApiDocsOf, type Schemas } from "./Schemas.ts";

/** OpenAPI's operation object, less its id. */
export function describeRoute(
  route: Route,
  schemas: Schemas,
  additions: readonly OpenApiAdditions[],
): object {
  const { method, settings, operation, soleField } = route;
  const added = additions.flatMap(
    (addition) => addition.forOperation?.(operation, route.document) ?? [],
  );
  const isMutation = operation.operation === OperationTypeNode.MUTATION;
  const mayFindNothing = soleField && !isNonNullType(soleField.definition.type);
  return {
    summary: settings.summary ?? asWords(settings.operation),
    ...openApiDocsOf({
      description:
        settings.description ?? descriptionOf(operation) ?? soleField?.definition.description,
      deprecationReason: deprecationOf(route),
    }),
    tags: tagsOf(route),
    // What a visitor may do is for the rules to say, so a credential is always optional.
    security: [...added.flatMap(({ security = [] }) => security), {}],
    parameters: [
      ...describeParameters(route, schemas),
      ...added.flatMap(({ parameters = [] }) => parameters),
    ],
    requestBody: describeBody(route, schemas),
    responses: {
      [settings.status]: describeSuccess(route, schemas),
      ...(method === "GET" && {
        304: { description: "The answer still has the ETag given in `If-None-Match`." },
      }),
      ...errorsWith([
        ...([400, 401, 403, 500, 503] as const),
        ...(isMutation || mayFindNothing ? ([404] as const) : []),
        ...(isMutation ? ([409] as const) : []),
        ...(takesBody(method) ? ([413, 415] as const) : []),
        ...added.flatMap(({ errorStatuses = [] }) => errorStatuses),
      ]),
    },
  };
}

export function tagsOf({ settings, path }: Route): string[] {
  return settings.tags ?? [asWords(segmentsOf(path)[0]!.replace(/[{}]/g, ""))];
}

function describeSuccess(route: Route, schemas: Schemas): object {
  const { settings, operation, shape, soleField } = route;
  const description = STATUS_CODES[settings.status];
  if (settings.status === 204) return { description };
  // A query's null is a 404.
  const side = operation.operation === OperationTypeNode.QUERY ? "nonNullOutput" : "output";
  const schema = soleField
    ? schemas[side](soleField.definition.type, soleField.shapes)
    : schemas.object(shape);
  return { description, content: { "application/json": { schema } } };
}

/** Empty for a deprecation with no reason. */
function deprecationOf({ settings: { deprecated }, shape }: Route): string | undefined {
  if (typeof deprecated === "boolean") return deprecated ? "" : undefined;
  const reasons = shape.fields.flatMap(({ definition }) => definition.deprecationReason ?? []);
  return deprecated ?? reasons[0];
}

function asWords(name: string): string {
  const words = name
    .replace(/(?<=[a-z\d])(?=[A-Z])|[_-]/g, " ")
    .replace(/ [A-Z](?=[a-z])/g, (start) => start.toLowerCase());
  return words.replace(/^./, (first) => first.toUpperCase());
}
