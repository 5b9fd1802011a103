import type { Logger } from "pino";
import type { DatabaseUrl } from "../../../database/url/DatabaseUrl.ts";
import { clientClass } from "./clientClass.ts";

/** Sets the environment's certificate files aside if the server can be reached only without them. */
export async function chooseTls(url: DatabaseUrl, logger: Logger): Promise<DatabaseUrl> {
  if (!url.fallbackTls) return url;
  const fault = await faultOf(url);
  const without = { ...url, tls: url.fallbackTls };
  if (!fault || (await faultOf(without))) return url;
  logger.warn(
    `The files of PGSSLROOTCERT, PGSSLCERT or PGSSLKEY do not work with ${url.place}, which ` +
      `connects without them (${fault.message}). To insist on a file, name it in the URL.`,
  );
  return without;
}

async function faultOf(url: DatabaseUrl): Promise<Error | undefined> {
  const client = new (clientClass(url))();
  try {
    await client.connect();
    return undefined;
  } catch (error) {
    return error as Error;
  } finally {
    await client.end();
  }
}
