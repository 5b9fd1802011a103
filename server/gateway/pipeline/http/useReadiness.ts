import { type Plugin, useReadinessCheck } from "graphql-yoga";
import type { Services } from "../services/Services.ts";

const PING = { sql: "SELECT '1'", values: [] };
const PING_TIMEOUT_MS = 5000;

/** Answers `/health/ready`, under any prefix, with whether this instance can take work. */
export function useReadiness({ primary, stopping }: Services): Plugin {
  // Probes share a ping, so that however many there are, they hold one connection.
  let pinging: Promise<boolean> | undefined;
  const ping = (): Promise<boolean> =>
    new Promise((resolve) => {
      const timer = setTimeout(resolve, PING_TIMEOUT_MS, false);
      pinging ??= primary
        .run(PING)
        .then(
          () => true,
          () => false,
        )
        .finally(() => (pinging = undefined));
      void pinging.then(resolve).finally(() => clearTimeout(timer));
    });

  return useReadinessCheck({
    endpoint: "*/health/ready",
    check: async () => !stopping.aborted && (await ping()) && !stopping.aborted,
  });
}
