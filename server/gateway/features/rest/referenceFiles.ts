import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import type { FetchAPI } from "graphql-yoga";
import type { Services } from "../../pipeline/services/Services.ts";
import type { RestSettings } from "./routes/RestConfig.ts";
import type { Route } from "./routes/Route.ts";

const PATHS = [
  "/openapi.json",
  "/docs",
  "/docs/start.js",
  "/docs/swagger.js",
  "/docs/swagger.css",
] as const;
export const REFERENCE_PATHS: readonly string[] = PATHS;

const DAY = "max-age=86400";

/**
 * Readers paste their API keys into the page, so it may not load from or send to another origin.
 */
const CONTENT_SECURITY_POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; connect-src 'self'; base-uri 'none'; frame-ancestors 'none'";

const START = `SwaggerUIBundle({
  url: new URL("openapi.json", location.href).href,
  dom_id: "#reference",
  validatorUrl: null,
  deepLinking: true,
  defaultModelsExpandDepth: 0,
});
`;

type File = (fetchAPI: FetchAPI) => Promise<Response>;

/** The OpenAPI document and its page, by path. Every link is relative, so any prefix will do. */
export function referenceFiles(
  services: Services,
  info: NonNullable<RestSettings["openapi"]>,
  routes: readonly Route[],
): Map<string, File> {
  const openapi = async (): Promise<string> => {
    const { describeApi } = await import("./openapi/describeApi.ts");
    return JSON.stringify(describeApi(services, info, routes), null, 2);
  };
  const files: Record<(typeof PATHS)[number], File> = {
    "/openapi.json": file("application/json", "no-cache", openapi),
    "/docs": file("text/html", "no-cache", () => page(info.title)),
    "/docs/start.js": file("text/javascript", "no-cache", () => START),
    "/docs/swagger.js": file("text/javascript", DAY, () => swagger("swagger-ui-bundle.js")),
    "/docs/swagger.css": file("text/css", DAY, () => swagger("swagger-ui.css")),
  };
  return new Map(Object.entries(files));
}

/** A static file, whose text is built on the first request for it. */
function file(type: string, cacheControl: string, make: () => string | Promise<string>): File {
  let text: string | undefined;
  return async ({ Response }) =>
    new Response((text ??= await make()), {
      headers: {
        "content-type": `${type}; charset=utf-8`,
        "cache-control": cacheControl,
        "content-security-policy": CONTENT_SECURITY_POLICY,
        "x-content-type-options": "nosniff",
      },
    });
}

function swagger(name: string): Promise<string> {
  return readFile(createRequire(import.meta.url).resolve(`swagger-ui-dist/${name}`), "utf8");
}

function page(title: string): string {
  return `<!doctype html>
<html lang="en">
  <meta charset="utf-8" />
  <meta name="viewport" content="width=device-width, initial-scale=1" />
  <title>${title.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</title>
  <link rel="icon" href="data:," />
  <link rel="stylesheet" href="docs/swagger.css" />
  <style>.swagger-ui .schemes-server-container > div { display: none }</style>
  <main id="reference"></main>
  <script src="docs/swagger.js"></script>
  <script src="docs/start.js"></script>
</html>
`;
}
