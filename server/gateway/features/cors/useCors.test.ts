import { describe, expect, test } from "vitest";
import { parseConfig } from "../../startup/parseConfig.ts";
import { sqlite } from "../../testing/databases.ts";
import { useGateway } from "../../testing/startGateway.ts";

const MODELS = "model Note {\n id Int @id\n}";
const APP = "https://app.example";

const corsHeaders = ({ status, headers }: Response) => ({
  status,
  ...Object.fromEntries(
    [...headers]
      .filter(([name]) => /^(access-control-|vary)/.test(name))
      .map(([name, value]) => [name.replace("access-control-", ""), value]),
  ),
});

const preflight = (gateway, origin: string) =>
  fetch(`${gateway.origin}/graphql`, {
    method: "OPTIONS",
    headers: { origin, "access-control-request-method": "POST" },
  }).then(corsHeaders);

const post = (gateway, headers, body = '{ "query": "{ __typename }" }') =>
  fetch(`${gateway.origin}/graphql`, {
    method: "POST",
    headers: { "content-type": "application/json", ...headers },
    body,
  }).then(corsHeaders);

describe("with no config", () => {
  const gateway = useGateway(sqlite, MODELS);

  test("nothing is allowed", async () => {
    expect(await preflight(gateway, APP)).toEqual({ status: 405 });
    expect(await post(gateway, { origin: APP })).toEqual({ status: 200 });
  });
});

describe("with named origins", () => {
  const gateway = useGateway(sqlite, MODELS, {
    cors: {
      origins: [APP, "capacitor://localhost"],
      credentials: true,
      allowedHeaders: ["X-Tenant"],
      exposedHeaders: ["X-Region"],
      maxAgeSeconds: 60,
    },
  });

  test("a preflight allows the gateway's headers and the config's", async () => {
    expect(await preflight(gateway, APP)).toMatchObject({
      status: 204,
      vary: "Origin",
      "allow-origin": APP,
      "allow-credentials": "true",
      "allow-methods": "GET, HEAD, POST, PUT, PATCH, DELETE",
      "allow-headers": expect.stringMatching(
        /Authorization, Content-Type.*Idempotency-Key.*X-Tenant/,
      ),
      "max-age": "60",
    });
  });

  test("a page can read a refusal too", async () => {
    expect(await post(gateway, { origin: APP }, "{")).toEqual({
      status: 400,
      vary: "Origin",
      "allow-origin": APP,
      "allow-credentials": "true",
      "expose-headers": expect.stringMatching(
        /ETag.*RateLimit.*Retry-After.*X-Request-Id, X-Region/,
      ),
    });
  });

  test.each(["null", `${APP}.other.example`, `${APP}:444`, "http://app.example"])(
    "%s is allowed nothing",
    async (origin) => {
      expect(await preflight(gateway, origin)).toEqual({ status: 403, vary: "Origin" });
      expect(await post(gateway, { origin })).toEqual({ status: 200, vary: "Origin" });
    },
  );
});

describe("with any origin", () => {
  const gateway = useGateway(sqlite, MODELS, { cors: { origins: "*" } });

  test("no origin is echoed, so no browser sends cookies", async () => {
    expect(await post(gateway, { origin: APP })).toEqual({
      status: 200,
      "allow-origin": "*",
      "expose-headers": expect.any(String),
    });
  });
});

test.each([
  [{ origins: "*", credentials: true }, "config.cors.credentials: needs named origins"],
  [{ origins: APP }, 'config.cors.origins: expected a list of origins, or "*"'],
  ...[
    "*",
    "null",
    "app.example",
    `${APP}/`,
    `${APP}:443`,
    "https://*.example",
    "https://APP.example",
  ].map((origin) => [{ origins: [origin] }, `config.cors.origins.0: "${origin}" is not an origin`]),
])("%j is refused", (cors, message) => {
  expect(() => parseConfig({ models: {}, cors })).toThrow(message);
});
