import { randomUUID } from "node:crypto";
import { Agent, request } from "node:http";
import { expect } from "vitest";
import { startPlatform } from "../../../testing/startPlatform.ts";

const METRICS_TOKEN = randomUUID();
const PRODUCTION = {
  NODE_ENV: "production",
  TRELLIS_TOKEN_SECRET: randomUUID(),
  TRELLIS_METRICS_TOKEN: METRICS_TOKEN,
  // The suite's load comes from a few users, and is meant to reach the pool.
  TRELLIS_COST_PER_MINUTE: "1000000000000",
};

/** The learning platform, as it runs in production. */
export async function startInstance(folder: string, env = {}) {
  const platform = await startPlatform(folder, { ...PRODUCTION, ...env });
  const { port } = new URL(platform.origin);
  const agent = new Agent({ keepAlive: true, maxFreeSockets: Infinity });

  /** Never rejects, and never tries again. `outcome` is "ok", a status and a code, or a socket's error. */
  function call(path: string, headers = {}, body?: string) {
    return new Promise((resolve) => {
      const fail = ({ code }) => resolve({ outcome: code });
      const method = body ? "POST" : "GET";
      const sent = request(
        { host: "127.0.0.1", port, path, method, headers, agent },
        (response) => {
          const { statusCode: status, headers } = response;
          let text = "";
          response.setEncoding("utf8").on("error", fail);
          response.on("data", (chunk) => (text += chunk));
          response.on("end", () => {
            const [error] = text.includes('"errors"') ? JSON.parse(text).errors : [];
            const outcome = status === 200 && !error ? "ok" : `${status} ${error?.extensions.code}`;
            resolve({ outcome, status, headers, text, error });
          });
        },
      );
      sent.on("error", fail).end(body);
    });
  }
  const send = (user, query: string, variables = {}) =>
    call(
      "/graphql",
      { "content-type": "application/json", ...user },
      JSON.stringify({ query, variables }),
    );

  return {
    origin: platform.origin,
    send,
    /** The one root field of a request that must succeed. */
    async ask(user, query: string, variables = {}) {
      const { outcome, text } = await send(user, query, variables);
      expect(outcome, text).toBe("ok");
      return fieldOf({ text });
    },
    isReady: async () => (await call("/health/ready")).status === 200,
    async metric(name: string) {
      const { text, outcome } = await call("/metrics", {
        authorization: `Bearer ${METRICS_TOKEN}`,
      });
      expect(outcome).toBe("ok");
      const line = text.split("\n").find((line) => line.startsWith(`${name} `));
      return Number(line.slice(name.length));
    },
    stop: (signal: NodeJS.Signals) => platform.stop(signal).finally(() => agent.destroy()),
  };
}

export const fieldOf = ({ text }) => Object.values(JSON.parse(text).data)[0];
