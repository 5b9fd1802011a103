import { z } from "zod";
import type { GatewayTypes } from "../../../model/config/GatewayTypes.ts";

declare module "../../../model/config/GatewayConfig.ts" {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- They must match the original's.
  interface GatewayConfig<T extends GatewayTypes> {
    /** Serves named operations as REST routes, with an OpenAPI document. */
    rest?: RestConfig;
  }
}

export const METHODS = ["GET", "POST", "PUT", "PATCH", "DELETE"] as const;
export type Method = (typeof METHODS)[number];

export interface RestConfig {
  /** The `.graphql` files that hold the operations and their fragments, or folders of them. */
  operations: string | readonly string[];
  /** Maps each route, such as `"GET /posts/{id}"`, to the name of its operation. */
  routes: Record<`${Method} /${string}`, string | RouteConfig>;
  /**
   * What the path of every route starts with.
   * @default "/rest"
   */
  basePath?: string;
  /**
   * The heading of the document at `/openapi.json` and the page at `/docs`. `false` serves neither.
   * @default { title: "REST API", version: "1" }
   */
  openapi?: false | { title?: string; version?: string; description?: string };
}

export interface RouteConfig {
  operation: string;
  /**
   * The variable that takes the whole body. The others then come from the query string.
   * @default each key of the body is a variable
   */
  body?: string;
  /**
   * The status of a success. With 204 there is no body.
   * @default 200
   */
  status?: 200 | 201 | 202 | 204;
  /** @default the operation's name, as words */
  summary?: string;
  /** @default the operation's description or the comment above it, else its root field's */
  description?: string;
  /** @default the path's first segment, as words */
  tags?: readonly string[];
  /**
   * `true`, or what to use instead.
   * @default the deprecation of a root field
   */
  deprecated?: boolean | string;
}

const route = z.strictObject({
  operation: z.string(),
  body: z.string().optional(),
  status: z.literal([200, 201, 202, 204]).default(200),
  summary: z.string().optional(),
  description: z.string().optional(),
  tags: z.array(z.string()).optional(),
  deprecated: z.union([z.boolean(), z.string()]).optional(),
});

const info = z.strictObject({
  title: z.string().default("REST API"),
  version: z.string().default("1"),
  description: z.string().optional(),
});

export const restSchema = z
  .strictObject({
    operations: z
      .union([z.string(), z.array(z.string())], "expected a path, or a list of paths")
      .transform((paths) => [paths].flat()),
    routes: z.record(
      z.string(),
      z.preprocess((value) => (typeof value === "string" ? { operation: value } : value), route),
    ),
    basePath: z
      .string()
      .regex(/^(\/[\w~-][\w.~-]*)+$/, "expected a path such as /rest or /api/v1")
      .refine((path) => !/\/(graphql|health)$/.test(path), "the gateway has a use for this path")
      .default("/rest"),
    openapi: z
      .preprocess((value) => (value === false ? null : value), info.nullable())
      .prefault({}),
  })
  .optional();

export type RestSettings = NonNullable<z.output<typeof restSchema>>;
export type RouteSettings = z.output<typeof route>;

export interface RestKeys {
  rest?: z.output<typeof restSchema>;
}
