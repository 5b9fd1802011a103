import { resolve } from "node:path";
import { createGateway, loadEnvFile, SetupError } from "trellis-gateway";
import { DEMO_SIGN_IN } from "../../prisma/demoData.ts";
import { signingKey } from "./accounts/signingKey.ts";
import { seedDemo } from "./demo/seedDemo.ts";
import { readAddress } from "./serve/readAddress.ts";
import { serveUntilSignal } from "./serve/serveUntilSignal.ts";
import { withPage } from "./serve/withPage.ts";

const root = resolve(import.meta.dirname, "../..");

async function main(): Promise<void> {
  loadEnvFile(".env");
  const address = readAddress(process.env);
  const databaseUrl = process.env.DATABASE_URL;
  // A bad secret should stop the start, and not the first sign-in.
  signingKey();

  // The config reads the environment, so it is imported after .env.
  const { default: config } = await import("../../trellis.config.ts");
  const gateway = await createGateway({ ...config, graphiql: true }, { root, databaseUrl });
  try {
    const hasDemo = !databaseUrl && (await seedDemo(gateway.db));
    const listener = withPage(gateway.listener, resolve(root, "web/dist"));
    await serveUntilSignal(listener, address, (origin) => {
      const lines = [`Web page  ${origin}/`, `GraphiQL  ${origin}/graphql`];
      if (hasDemo) {
        const { email, password } = DEMO_SIGN_IN;
        lines.push(`The demo data is made up. Sign in as ${email} with ${password}`);
      }
      console.log(lines.join("\n"));
    });
  } finally {
    await gateway.close();
  }
}

try {
  await main();
} catch (error) {
  console.error(error instanceof SetupError ? error.message : error);
  process.exitCode = 1;
}
