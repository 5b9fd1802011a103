import type { StandardSchemaV1 } from "@pothos/plugin-validation";
import type { GraphiQLOptions, Plugin } from "graphql-yoga";
import { z } from "zod";
import { computedSchema } from "./ComputedConfig.ts";
import { functionSchema } from "./functionSchema.ts";
import { limitsSchema } from "./limits.ts";
import { hooksSchema } from "./ModelHooks.ts";
import { recordSchema } from "./recordSchema.ts";
import { trustProxySchema } from "./TrustProxyConfig.ts";

const isFunction = (value: unknown): boolean => typeof value === "function";
const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;
const byName = <T extends z.ZodType>(value: T): z.ZodPrefault<ReturnType<typeof recordSchema<T>>> =>
  recordSchema(value).prefault({});

const name = z.string().regex(/^[A-Za-z]\w*$/, "expected a GraphQL name");
const layout = z.enum(["plain", "swapped"]);
const givenRule = z.custom<boolean | ((viewer: unknown) => unknown)>(
  (value) => typeof value === "boolean" || isFunction(value),
  "expected true, false or a function of the viewer, such as () => ({ published: true })",
);
const rule = givenRule.optional();
const updateRule = z
  .union(
    [givenRule, z.strictObject({ before: givenRule, after: givenRule })],
    "expected true, false, a function of the viewer, or { before, after } with one of those each",
  )
  .optional();
const fromViewer = functionSchema<(viewer: unknown) => unknown>();

const fieldList = z
  .strictObject({ only: z.array(z.string()).optional(), except: z.array(z.string()).optional() })
  .refine(({ only, except }) => !only !== !except, "expected either only or except")
  .default({ except: [] });

export const coreModelSchema = z.strictObject({
  name: name.optional(),
  read: rule,
  readByKey: rule,
  readThrough: z.array(z.string()).default([]),
  tree: z.string().optional(),
  create: rule,
  update: updateRule,
  delete: rule,
  fields: fieldList,
  inputs: fieldList,
  writable: z.array(z.string()).optional(),
  fieldRules: byName(z.strictObject({ read: rule, create: rule, update: updateRule, refer: rule })),
  mutations: z
    .array(z.enum(["create", "update", "upsert", "delete"]))
    .default(["create", "update", "upsert", "delete"]),
  validate: byName(
    z.custom<StandardSchemaV1>(
      (value) => "~standard" in Object(value),
      "expected a Zod schema, or another Standard Schema",
    ),
  ),
  fill: byName(
    z.union(
      [fromViewer, z.strictObject({ default: fromViewer })],
      "expected a function of the viewer, or { default } with one",
    ),
  ),
  hooks: hooksSchema,
  computed: byName(computedSchema),
  uuid: byName(layout),
  search: z.array(z.string()).min(1, "expected at least one column").optional(),
});

export const FIXED_POTHOS_OPTIONS = [
  "defaults",
  "defaultFieldNullability",
  "defaultInputFieldRequiredness",
  "prisma",
  "validation",
] as const;

const pothos = z
  .looseObject({
    plugins: z.array(z.string("expected a Pothos plug-in's default export")).default([]),
  })
  .superRefine((options, context) => {
    for (const key of FIXED_POTHOS_OPTIONS.filter((key) => key in options))
      context.addIssue({ code: "custom", path: [key], message: "the gateway sets this option" });
  });

export const coreConfigSchema = z.strictObject({
  schema: z.string().optional(),
  models: recordSchema(coreModelSchema),
  enums: byName(z.strictObject({ name })),
  viewer:
    functionSchema<(request: Request, db: unknown, incoming: unknown) => unknown>().optional(),
  viewerId: functionSchema<(viewer: unknown) => unknown>().optional(),
  context: functionSchema<(request: Request, incoming: unknown) => unknown>().optional(),
  extend: z.array(functionSchema<(builder: unknown) => void>()).default([]),
  builder: z
    .custom<object>(
      (value) => "configStore" in Object(value),
      "expected a Pothos builder, and not the schema that it builds",
    )
    .optional(),
  plugins: z.array(z.custom<Plugin>(isObject, "expected a Yoga plug-in")).default([]),
  pothos: pothos.prefault({}),
  uuid: z
    .strictObject({ layout: layout.optional(), format: z.enum(["long", "short"]).optional() })
    .default({}),
  zeroDates: z.boolean().default(true),
  unsignedInts: z.boolean().default(false),
  strictDb: z.boolean().default(false),
  limits: limitsSchema,
  trustProxy: trustProxySchema,
  graphiql: z.union([z.boolean(), z.custom<GraphiQLOptions>(isObject)]).optional(),
  database: z
    .strictObject({ migrations: z.string().optional(), embeddedDir: z.string().optional() })
    .refine((value) => !value.embeddedDir || value.migrations, "embeddedDir needs migrations")
    .default({}),
});

/**
 * The core's keys of a `GatewayConfig` that was checked, with its defaults filled in and the user's
 * types erased. A feature reads its own keys beside these.
 */
export type Config = z.output<typeof coreConfigSchema>;
export type ModelSettings = z.output<typeof coreModelSchema>;
