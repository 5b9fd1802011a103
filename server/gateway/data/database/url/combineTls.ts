import { isIP } from "node:net";
import { type ConnectionOptions, createSecureContext } from "node:tls";
import { messageOf } from "../../../errors/messageOf.ts";
import { SetupError } from "../../../errors/SetupError.ts";
import type { DatabaseUrl } from "./DatabaseUrl.ts";
import { TLS_LEVELS, type TlsDemand } from "./tlsParameters.ts";

/** A demand, with the parameter that made it as a message may show it. */
export type NamedDemand = TlsDemand & { source: string };

const CONVERT_LEGACY =
  "It has a legacy cipher that Node does not read. Convert it with  openssl pkcs12 -legacy -in " +
  "FILE.p12 -clcerts -nodes -out client.pem  and give sslcert=client.pem&sslkey=client.pem in its " +
  "place, with any CA as sslrootcert.";

/** Makes Node's TLS options of all that a URL asks for. The strongest demand holds. */
export function combineTls(
  demands: NamedDemand[],
  host: string | undefined,
): Pick<DatabaseUrl, "tls" | "isTlsOptional" | "tlsAskedBy"> {
  const level = TLS_LEVELS.findLast((level) => demands.some((demand) => demand.level === level));
  if (level === undefined) return {};
  const tlsAskedBy = demands
    .filter((demand) => demand.level === level)
    .map(({ source }) => source)
    .join(" with ");
  if (level === "off") return { tls: false, tlsAskedBy };

  const ca = demands.flatMap((demand) => demand.ca ?? []);
  const tls: ConnectionOptions = {
    rejectUnauthorized: level === "signed" || level === "verified",
    // MySQL's driver tells Node no name, and Node would then look for "localhost".
    ...(host && { host }),
    ...(host && !isIP(host) && { servername: host }),
    ...(ca.length > 0 && { ca }),
    // Anyone can have a public CA sign a certificate, so then only its name proves anything.
    ...(level === "signed" && ca.length > 0 && { checkServerIdentity: () => undefined }),
  };
  for (const { identity } of demands) Object.assign(tls, identity);
  checkIdentity(tls);
  return { tls, isTlsOptional: level === "optional", tlsAskedBy };
}

function checkIdentity(tls: ConnectionOptions): void {
  if (Boolean(tls.cert) !== Boolean(tls.key))
    throw new SetupError("A database URL needs both sslcert and sslkey for a client certificate.");
  try {
    if (tls.key ?? tls.pfx) createSecureContext(tls);
  } catch (error) {
    const isLegacy = tls.pfx && /unsupported/i.test(messageOf(error));
    throw new SetupError(
      `A database URL's ${tls.pfx ? "sslidentity" : "sslkey"} does not open (${messageOf(error)}). ` +
        (isLegacy ? CONVERT_LEGACY : "If it has a password, give that as sslpassword."),
    );
  }
}
