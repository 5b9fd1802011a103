import { createYoga, type Plugin, type YogaServerInstance } from "graphql-yoga";
import { useCompiledExecution } from "../../api/execute/useCompiledExecution.ts";
import { useLimits } from "../limits/useLimits.ts";
import { useMemoryBudget } from "../metering/useMemoryBudget.ts";
import { useResponseLimit } from "../metering/useResponseLimit.ts";
import type { Stage } from "../services/Feature.ts";
import type { Services } from "../services/Services.ts";
import { documentCaches } from "./documentCaches.ts";
import { useAnyPrefix } from "./useAnyPrefix.ts";
import { useBodyLimit } from "./useBodyLimit.ts";
import { useErrorCodes } from "./useErrorCodes.ts";
import { useEtags } from "./useEtags.ts";
import { useExactIntegers } from "./useExactIntegers.ts";
import { useGraphiQL } from "./useGraphiQL.ts";
import { useInputErrors } from "./useInputErrors.ts";
import { useLiveness } from "./useLiveness.ts";
import { useNoFormPosts } from "./useNoFormPosts.ts";
import { useOverloadRefusal } from "./useOverloadRefusal.ts";
import { usePrivateAnswers } from "./usePrivateAnswers.ts";
import { useQueryStringErrors } from "./useQueryStringErrors.ts";
import { useReadiness } from "./useReadiness.ts";
import { useReplica } from "./useReplica.ts";
import { useRequestContext } from "./useRequestContext.ts";
import { useRequestRecord } from "./useRequestRecord.ts";
import { useSingleResult } from "./useSingleResult.ts";
import { useValidationCache } from "./useValidationCache.ts";

/** Builds the Yoga server. Each part of Yoga that is off has a plug-in here that says why. */
export function createServer(services: Services): YogaServerInstance<object, object> {
  const { schema, config, features } = services;
  const byStage = features.flatMap((feature) => feature.plugins?.(services) ?? []);
  const at = (stage: Stage): Plugin[] => byStage.flatMap((plugins) => plugins[stage] ?? []);
  const caches = documentCaches();
  return createYoga<object, object>({
    schema,
    cors: false,
    landingPage: false,
    logging: false,
    maskedErrors: false,
    multipart: false,
    maxRequestBodySize: false,
    parserAndValidationCache: { ...caches, validationCache: false },
    // Yoga's health check cannot be disabled. No URL ends in a space, so this never matches.
    healthCheckEndpoint: " ",
    graphiql: false,
    // Each hook runs in this order.
    plugins: [
      useEtags(),
      useLiveness(),
      useRequestRecord(),
      ...at("observe"),
      useReadiness(services),
      useOverloadRefusal(services),
      ...(services.replica ? [useReplica()] : []),
      ...at("route"),
      useGraphiQL(services),
      useNoFormPosts(),
      useQueryStringErrors(),
      useRequestContext(services),
      useSingleResult(),
      useInputErrors(),
      useLimits(services),
      ...at("admit"),
      useCompiledExecution(),
      ...config.plugins,
      useResponseLimit(services),
      useExactIntegers(),
      ...at("answer"),
      useBodyLimit(services),
      useValidationCache(),
      useErrorCodes(services),
      usePrivateAnswers(),
      useMemoryBudget(services, (query) => caches.documentCache.has(query)),
      ...at("report"),
      useAnyPrefix(),
    ],
  });
}
