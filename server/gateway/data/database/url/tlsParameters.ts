import type { UrlOptions } from "./DatabaseUrl.ts";
import type { Parameter } from "./Parameter.ts";

/**
 * From the weakest to the strongest: no TLS, TLS if the server has it, TLS with any certificate,
 * one that the CA signed, and one that also names the host.
 */
export const TLS_LEVELS = ["off", "optional", "encrypted", "signed", "verified"] as const;
export type TlsLevel = (typeof TLS_LEVELS)[number];

/** What one parameter asks for. Of a URL's levels, the strongest holds. */
export interface TlsDemand {
  level?: TlsLevel | undefined;
  ca?: Buffer;
  identity?: { cert?: Buffer; key?: Buffer; pfx?: Buffer; passphrase?: string };
  options?: UrlOptions;
}

/** Reads one parameter of TLS. */
export type TlsReader = (parameter: Parameter) => TlsDemand;
/** The level that each value of a parameter asks for. */
export type TlsModes = Record<string, TlsLevel>;

/** The values of `sslmode` in MySQL's client and in libpq, each with the level that it names. */
export const SSL_MODES: TlsModes = {
  disabled: "off",
  preferred: "optional",
  required: "encrypted",
  "verify-ca": "signed",
  "verify-identity": "verified",
  disable: "off",
  allow: "optional",
  prefer: "optional",
  require: "encrypted",
  "no-verify": "encrypted",
  "verify-full": "verified",
};

export const SWITCH_MODES: TlsModes = {
  true: "verified",
  1: "verified",
  require: "verified",
  required: "verified",
  "no-verify": "encrypted",
  "skip-verify": "encrypted",
  false: "off",
  0: "off",
  '{"rejectunauthorized":true}': "verified",
  '{"rejectunauthorized":false}': "encrypted",
};

export const ACCEPT_MODES: TlsModes = { strict: "verified", "accept-invalid-certs": "encrypted" };

/** Matches the name of a parameter that may be asking for TLS. */
export const CONCERNS_TLS =
  /ssl|tls|cert|crypt|secur|cipher|verif|trust|channel_?binding|^ca(_?file)?$/i;

/** The name under which the tables have a parameter, as tools differ in case and hyphens. */
export function tlsNameOf(name: string): string {
  return name.toLowerCase().replaceAll("-", "_");
}

export function hasAny({ query }: Parameter, ...names: string[]): boolean {
  return [...query].some(([name, text]) => text !== "" && names.includes(tlsNameOf(name)));
}

/** A file switches TLS on and has everything verified, unless one of these parameters says how much. */
export function verifiedUnless(p: Parameter, ...names: string[]): TlsLevel | undefined {
  return names.some((name) => p.query.get(name)) ? undefined : "verified";
}

/** Reads a switch such as `ssl=true`. The parameter `governor` may relax its checks, but not turn TLS off. */
export function switchUnder(governor: string, levels = SWITCH_MODES): TlsReader {
  return (p) => {
    const level = p.oneOf(levels);
    return { level: level === "verified" ? (verifiedUnless(p, governor) ?? "encrypted") : level };
  };
}

export function flagFor(level: TlsLevel): TlsReader {
  return (p) => ({ level: p.boolean() ? level : undefined });
}

/**
 * The parameters that name files.
 *
 * @param levelOf What a file asks for by being there.
 */
export function fileParameters(
  levelOf: (p: Parameter) => TlsLevel | undefined,
): Record<string, TlsReader> {
  const ca: TlsReader = (p) =>
    p.text === "system" ? { level: "verified" } : { level: levelOf(p), ca: p.file() };
  const cert: TlsReader = (p) => ({ level: levelOf(p), identity: { cert: p.file() } });
  const key: TlsReader = (p) => ({ level: levelOf(p), identity: { key: p.file() } });
  return {
    sslrootcert: ca,
    sslca: ca,
    ssl_ca: ca,
    // To Prisma it is the CA's. To libpq it is the client's, which is of no use without its key.
    sslcert: (p) => (hasAny(p, "sslkey") ? cert(p) : ca(p)),
    ssl_cert: cert,
    sslkey: key,
    ssl_key: key,
    sslidentity: (p) => ({ level: levelOf(p), identity: { pfx: p.file() } }),
    sslpassword: (p) => ({ identity: { passphrase: p.text } }),
  };
}

/** JDBC's parameters, which verify nothing unless they are told to. */
export const JDBC_PARAMETERS = {
  usessl: flagFor("encrypted"),
  requiressl: flagFor("encrypted"),
  verifyservercertificate: flagFor("signed"),
};
