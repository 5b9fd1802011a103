import { z } from "zod";
import type { GatewayTypes } from "../../model/config/GatewayTypes.ts";

declare module "../../model/config/GatewayConfig.ts" {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- They must match the original's.
  interface GatewayConfig<T extends GatewayTypes> {
    /** Lets pages of other origins call the API (CORS). Without it, none may. */
    cors?: CorsConfig;
  }
}

export interface CorsConfig {
  /** Exact origins, such as `https://app.example.com`, or `"*"` for any. */
  origins: readonly string[] | "*";
  /**
   * Whether those pages may send the visitor's cookies. It needs named origins.
   * @default false
   */
  credentials?: boolean;
  /** Request headers to allow, beside those that the gateway reads. */
  allowedHeaders?: readonly string[];
  /** Response headers that pages may read, beside those that the gateway sets. */
  exposedHeaders?: readonly string[];
  /**
   * How long a browser may cache the response to a preflight request.
   * @default 600
   */
  maxAgeSeconds?: number;
}

/** Origins are compared as text, so one that no browser would send is a mistake. */
function isOrigin(text: string): boolean {
  if (!URL.canParse(text) || text.includes("*")) return false;
  const { protocol, host } = new URL(text);
  return host !== "" && text === `${protocol}//${host}`;
}

const headerNames = z.array(z.string().regex(/^[\w-]+$/, "expected a header's name")).default([]);

export const corsSchema = z
  .strictObject({
    origins: z.union([z.literal("*"), z.array(z.string())], 'expected a list of origins, or "*"'),
    credentials: z.boolean().default(false),
    allowedHeaders: headerNames,
    exposedHeaders: headerNames,
    maxAgeSeconds: z.int().nonnegative().default(600),
  })
  .superRefine(({ origins, credentials }, context) => {
    const fault = (message: string, ...path: (string | number)[]): void =>
      context.addIssue({ code: "custom", path, message });
    if (origins === "*") {
      if (credentials)
        fault("needs named origins, or any site could act as your visitors", "credentials");
      return;
    }
    origins.forEach((origin, index) => {
      if (isOrigin(origin)) return;
      const form = "as a browser sends it, such as https://app.example.com";
      fault(`"${origin}" is not an origin ${form}`, "origins", index);
    });
  })
  .optional();

export interface CorsKeys {
  cors?: z.output<typeof corsSchema>;
}
