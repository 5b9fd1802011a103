import { readFileSync } from "node:fs";
import type { Logger } from "pino";
import { messageOf } from "../../../../errors/messageOf.ts";
import { combineTls, type NamedDemand } from "../../../database/url/combineTls.ts";
import type { DatabaseUrl } from "../../../database/url/DatabaseUrl.ts";

/**
 * Adds the files of PGSSLROOTCERT, PGSSLCERT and PGSSLKEY to a URL that uses TLS and names none of
 * their kind. They may be meant for another program's server, so a fault in them stops nothing.
 */
export function withEnvironmentFiles(
  url: DatabaseUrl,
  demands: NamedDemand[],
  logger: Logger,
): DatabaseUrl {
  const { tls } = url;
  if (!tls) return url;
  const { PGSSLROOTCERT: ca, PGSSLCERT: cert, PGSSLKEY: key } = process.env;
  const all = [...demands];
  let result = url;
  const add = (source: string, load: () => Omit<NamedDemand, "source">): void => {
    try {
      const demand = { ...load(), source };
      result = { ...url, ...combineTls([...all, demand], url.host), fallbackTls: tls };
      all.push(demand);
    } catch (error) {
      logger.warn(`${source} cannot be used, and is ignored: ${messageOf(error)}`);
    }
  };
  const namesCa = demands.some(({ ca, source }) => ca ?? source.endsWith("=system"));
  if (ca && ca !== "system" && !namesCa) add("PGSSLROOTCERT", () => ({ ca: read(ca) }));
  if (cert && key && !tls.key && !tls.pfx)
    add("PGSSLCERT with PGSSLKEY", () => ({ identity: { cert: read(cert), key: read(key) } }));
  return result;
}

function read(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    // Not the value, which may be a key's text in place of its path.
    throw new Error(`it is not the path of a file (${(error as NodeJS.ErrnoException).code!}).`, {
      cause: error,
    });
  }
}
