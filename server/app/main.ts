import { resolve } from "node:path";
import { type GatewayConfig, loadEnvFile, serveGateway, SetupError } from "trellis-gateway";
import { DEMO_SIGN_IN } from "../../prisma/demoData.ts";
import { apiListener } from "./apiListener.ts";
import { seedDemo } from "./demo/seedDemo.ts";
import type { Platform } from "./Platform.ts";
import { withPage } from "./serve/withPage.ts";
import { keepPurging } from "./trash/keepPurging.ts";

const root = resolve(import.meta.dirname, "../..");

async function main(): Promise<void> {
  loadEnvFile(".env");
  const { DATABASE_URL, HOST, NODE_ENV, TRELLIS_METRICS_TOKEN: token } = process.env;
  const isProduction = NODE_ENV === "production";
  let hasDemo = false;
  let stopPurging: (() => Promise<void>) | undefined;

  const loadConfig = async (): Promise<GatewayConfig<Platform>> => {
    // The config reads the environment, so it is imported after .env.
    const { default: config } = await import("../../trellis.config.ts");
    const telemetry = { logRequests: isProduction, metrics: token ? { token } : undefined };
    return { ...config, telemetry };
  };

  await serveGateway(loadConfig, {
    root,
    // The demo account's password is no secret, so it is kept from other machines and production.
    host: HOST || "127.0.0.1",
    async listener(gateway, logger) {
      const onError = (err: unknown): void => logger.error({ err }, "The platform failed a task.");
      hasDemo = !DATABASE_URL && !isProduction && (await seedDemo(gateway.db));
      stopPurging = keepPurging(gateway.db, onError);
      return withPage(apiListener(gateway, onError), resolve(root, "web/dist"));
    },
    onListening(origin) {
      const lines = [`Web page  ${origin}/`, `GraphiQL  ${origin}/graphql`];
      if (hasDemo) {
        const { email, password } = DEMO_SIGN_IN;
        lines.push(`The demo data is made up. Sign in as ${email} with ${password}`);
      }
      console.log(lines.join("\n"));
    },
    onDrained: () => stopPurging?.(),
  });
}

try {
  await main();
} catch (error) {
  console.error(error instanceof SetupError ? error.message : error);
  process.exitCode = 1;
}
