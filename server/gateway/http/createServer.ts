import type { GraphQLSchema } from "graphql";
import { createYoga, type YogaServerInstance } from "graphql-yoga";
import type { Logger } from "pino";
import type { Config } from "../config/parseConfig.ts";
import type { Store } from "../database/Store.ts";
import { useCompiledExecution } from "../execute/useCompiledExecution.ts";
import type { ResolverContext } from "../session/ResolverContext.ts";
import { documentCaches } from "./documentCaches.ts";
import { useAnyPrefix } from "./useAnyPrefix.ts";
import { useBodyLimit } from "./useBodyLimit.ts";
import { useErrorCodes } from "./useErrorCodes.ts";
import { useInputErrors } from "./useInputErrors.ts";
import { useNoFormPosts } from "./useNoFormPosts.ts";
import { usePageLimits } from "./usePageLimits.ts";
import { useQueryStringErrors } from "./useQueryStringErrors.ts";
import { useReadiness } from "./useReadiness.ts";
import { useRequestContext } from "./useRequestContext.ts";

interface ServerParts {
  schema: GraphQLSchema;
  config: Config;
  store: Store;
  logger: Logger;
  attachSession: (context: object) => ResolverContext;
}

export function createServer({
  schema,
  config,
  store,
  logger,
  attachSession,
}: ServerParts): YogaServerInstance<object, object> {
  const { graphiql = false, limits } = config;
  return createYoga<object, object>({
    schema,
    cors: false,
    landingPage: false,
    logging: false,
    maskedErrors: false,
    multipart: false,
    maxRequestBodySize: false,
    parserAndValidationCache: documentCaches(),
    healthCheckEndpoint: "/health/live",
    graphiql: graphiql && { title: "Trellis", ...(graphiql === true ? {} : graphiql) },
    // Yoga's own page loads from a CDN. This one holds its scripts, so it is large and loaded late.
    renderGraphiQL: async (options) =>
      (await import("@graphql-yoga/render-graphiql")).renderGraphiQL(options),
    plugins: [
      useAnyPrefix(),
      useReadiness(store),
      useNoFormPosts(),
      useQueryStringErrors(),
      useRequestContext(config, attachSession),
      useInputErrors(),
      usePageLimits(limits),
      useCompiledExecution(),
      ...config.plugins,
      useBodyLimit(limits),
      useErrorCodes(logger),
    ],
  });
}
