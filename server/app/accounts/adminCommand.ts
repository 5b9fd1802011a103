// `npm run admin`: only someone who can reach the database makes an administrator.
import { resolve } from "node:path";
import { createGateway, GatewayError, loadEnvFile, SetupError } from "trellis-gateway";
import { typedEmail } from "./accountSchemas.ts";
import { findUserByEmail } from "./findUserByEmail.ts";

async function setAdmin(email: string, isAdmin: boolean): Promise<void> {
  loadEnvFile(".env");
  // The config reads the environment, so it is imported after .env.
  const { default: config } = await import("../../../trellis.config.ts");
  const root = resolve(import.meta.dirname, "../../..");
  const gateway = await createGateway(config, { root, databaseUrl: process.env.DATABASE_URL });
  try {
    const userId = await findUserByEmail(gateway.db, email);
    // Unguarded: no viewer may make an administrator.
    await gateway.db.$unguarded.user.update({ where: { userId }, data: { isAdmin } });
    console.log(`${email} is ${isAdmin ? "an" : "not an"} administrator.`);
  } finally {
    await gateway.close();
  }
}

const [verb, email, ...others] = process.argv.slice(2);
if ((verb !== "add" && verb !== "remove") || !email || others.length > 0) {
  console.error("Usage: npm run admin -- add|remove EMAIL");
  process.exitCode = 2;
} else {
  await setAdmin(typedEmail.parse(email), verb === "add").catch((error: unknown) => {
    console.error(
      error instanceof SetupError || error instanceof GatewayError ? error.message : error,
    );
    process.exitCode = 1;
  });
}
