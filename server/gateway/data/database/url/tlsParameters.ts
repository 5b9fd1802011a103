import type { Provider } from "../../../model/datamodel/Datamodel.ts";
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

type Reader = (parameter: Parameter) => TlsDemand;
type Modes = Record<string, TlsLevel>;

/** The modes of MySQL's client, and libpq's names for them. */
const MYSQL_MODES: Modes = {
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

/** As node-postgres has them: a mode verifies everything, unless its name says that it does not. */
export const POSTGRESQL_MODES: Modes = {
  ...Object.fromEntries(Object.keys(MYSQL_MODES).map((mode) => [mode, "verified"])),
  disable: "off",
  disabled: "off",
  "no-verify": "encrypted",
};

const SWITCH: Modes = {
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

const ACCEPT: Modes = { strict: "verified", "accept-invalid-certs": "encrypted" };

/** Matches the name of a parameter that may be asking for TLS. */
export const CONCERNS_TLS =
  /ssl|tls|cert|crypt|secur|cipher|verif|trust|channel_?binding|^ca(_?file)?$/i;

/** The name under which the tables have a parameter, as tools differ in case and hyphens. */
export function tlsNameOf(name: string): string {
  return name.toLowerCase().replaceAll("-", "_");
}

function hasAny({ query }: Parameter, ...names: string[]): boolean {
  return [...query].some(([name, text]) => text !== "" && names.includes(tlsNameOf(name)));
}

/** A file switches TLS on and has everything verified, unless one of these parameters says how much. */
function verifiedUnless(p: Parameter, ...names: string[]): TlsLevel | undefined {
  return names.some((name) => p.query.get(name)) ? undefined : "verified";
}

/** `ssl=true` and its kin, whose checks the `governor` may relax, though never as far as no TLS. */
function switchUnder(governor: string, levels = SWITCH): Reader {
  return (p) => {
    const level = p.oneOf(levels);
    return { level: level === "verified" ? (verifiedUnless(p, governor) ?? "encrypted") : level };
  };
}

function flag(level: TlsLevel): Reader {
  return (p) => ({ level: p.boolean() ? level : undefined });
}

/**
 * The parameters that name files.
 *
 * @param levelOf What a file asks for by being there.
 */
function files(levelOf: (p: Parameter) => TlsLevel | undefined): Record<string, Reader> {
  const ca: Reader = (p) =>
    p.text === "system" ? { level: "verified" } : { level: levelOf(p), ca: p.file() };
  const cert: Reader = (p) => ({ level: levelOf(p), identity: { cert: p.file() } });
  const key: Reader = (p) => ({ level: levelOf(p), identity: { key: p.file() } });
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

/** JDBC's, which verify nothing unless they are told to. */
const JDBC = {
  usessl: flag("encrypted"),
  requiressl: flag("encrypted"),
  verifyservercertificate: flag("signed"),
};

function postgresqlMode(p: Parameter): TlsDemand {
  if (p.query.get("uselibpqcompat") !== "true") return { level: p.oneOf(POSTGRESQL_MODES) };
  const hasCa = hasAny(p, "sslrootcert");
  return {
    level: p.oneOf<TlsLevel>({
      ...POSTGRESQL_MODES,
      prefer: "encrypted",
      require: hasCa ? "signed" : "encrypted",
      "verify-ca": "signed",
      // It is no mode of libpq's, and node-postgres then relaxes nothing.
      "no-verify": "verified",
    }),
  };
}

const mysqlMode: Reader = (p) => ({ level: p.oneOf(MYSQL_MODES) });

/** Each provider's parameters of TLS, under their `tlsNameOf`. */
export const TLS_PARAMETERS: Record<Provider, Record<string, Reader>> = {
  postgresql: {
    ...JDBC,
    ...files((p) => verifiedUnless(p, "sslmode")),
    sslmode: postgresqlMode,
    ssl_mode: postgresqlMode,
    uselibpqcompat: (p) => (p.boolean(), {}),
    ssl: switchUnder("sslmode"),
    tls: switchUnder("sslmode"),
    sslaccept(p) {
      const level = p.oneOf(ACCEPT);
      return { level: level === "encrypted" && hasAny(p, "sslmode") ? undefined : level };
    },
    sslnegotiation(p) {
      const tlsNegotiation = p.oneOf({ postgres: "postgres", direct: "direct" } as const);
      const level = tlsNegotiation === "direct" ? verifiedUnless(p, "sslmode", "ssl") : undefined;
      return { level, options: { tlsNegotiation } };
    },
    channel_binding(p) {
      const modes = { disable: "disable", prefer: "prefer", require: "require" } as const;
      const channelBinding = p.oneOf(modes);
      const level = channelBinding === "require" ? "encrypted" : undefined;
      return { level, options: { channelBinding } };
    },
    gssencmode: (p) => p.oneOf({ disable: {}, prefer: {} }),
  },
  mysql: {
    ...JDBC,
    ...files((p) => {
      if (p.query.get("sslaccept")) return undefined;
      // Prisma's own `sslcert` answers only to Prisma's own `sslaccept`.
      if (p.name === "sslcert" || !hasAny(p, "sslmode", "ssl_mode")) return "verified";
      return hasAny(p, "sslrootcert", "sslca", "ssl_ca") ? "signed" : undefined;
    }),
    sslmode: mysqlMode,
    ssl_mode: mysqlMode,
    ssl: switchUnder("sslaccept"),
    tls: switchUnder("sslaccept", { ...SWITCH, preferred: "optional" }),
    sslaccept: (p) => ({ level: p.oneOf(ACCEPT) }),
    ssl_verify_cert: flag("signed"),
    ssl_verify_identity: flag("verified"),
  },
  sqlite: {},
};
