import type { DocumentNode, OperationDefinitionNode } from "graphql";
import type { Plugin } from "graphql-yoga";
import type { z } from "zod";
import type { Blueprint } from "../../api/schema/Blueprint.ts";
import type { Derivation } from "../../api/schema/derivation/Derivation.ts";
import type { Config } from "../../model/config/Config.ts";
import type { Datamodel } from "../../model/datamodel/Datamodel.ts";
import type { ExtraRules } from "../../model/policy/ExtraRules.ts";
import type { Authenticate } from "../request/Credential.ts";
import type { Services } from "./Services.ts";

/**
 * An optional part of the gateway. The core calls these hooks in the order in which they are
 * written here, and imports no feature. `Keys` are the feature's keys of the parsed config.
 *
 * @example
 * export const corsFeature: Feature<CorsKeys> = {
 *   config: { cors: corsSchema },
 *   plugins: (services) => ({ route: useCors(services) }),
 * };
 */
export interface Feature<Keys = unknown> {
  /** The schemas of its keys at the top of the config. */
  config?: z.ZodRawShape;
  /** The schemas of its keys in each model's config. */
  modelConfig?: z.ZodRawShape;
  /**
   * Reads and checks what comes from the environment. It runs only when the gateway is to serve,
   * so that printing the schema needs no secret. It may return keys to replace the config's.
   */
  secrets?(config: Config & Keys): Partial<Keys> | void;
  /** Returns a message for each of its settings that does not fit the Prisma schema. */
  check?(config: Config & Keys, datamodel: Datamodel): string[];
  /** Narrows the policies. */
  rules?(config: Config & Keys): ExtraRules;
  /** Adds types and fields to the GraphQL schema. */
  fields?(d: Derivation, config: Config & Keys): void;
  /** Tells who sent a request. It leaves the requests that it does not know to `next`. */
  authenticate?(services: Services<Keys>, next: Authenticate): Authenticate;
  /** Its Yoga plug-ins, each under the stage at which it runs. */
  plugins?(services: Services<Keys>): Partial<Record<Stage, Plugin>>;
  /** What an OpenAPI document should say of it. */
  openApi?(blueprint: Blueprint<Keys>): OpenApiAdditions;
}

/**
 * Where a feature's plug-in stands among the core's. In the order of a request:
 *
 * - `observe` sees every request but those for `/health/live`.
 * - `route` may answer or rewrite a request. The viewer is not known yet.
 * - `admit` may refuse an operation. Its viewer and its cost are known.
 * - `answer` wraps the execution, and with it the config's own plug-ins.
 * - `report` is the last to see a response, with its final status and headers.
 */
export type Stage = "observe" | "route" | "admit" | "answer" | "report";

export interface OpenApiAdditions {
  securitySchemes?: Record<string, object>;
  forOperation?(
    operation: OperationDefinitionNode,
    document: DocumentNode,
  ): { security?: object[]; parameters?: object[]; errorStatuses?: (422 | 429)[] };
}
