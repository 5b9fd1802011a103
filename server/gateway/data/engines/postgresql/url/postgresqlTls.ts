import type { NamedDemand } from "../../../database/url/combineTls.ts";
import { Parameter } from "../../../database/url/Parameter.ts";
import {
  ACCEPT_MODES,
  fileParameters,
  hasAny,
  JDBC_PARAMETERS,
  SSL_MODES,
  switchUnder,
  type TlsDemand,
  type TlsLevel,
  type TlsModes,
  type TlsReader,
  verifiedUnless,
} from "../../../database/url/tlsParameters.ts";

/** As node-postgres has them: a mode verifies everything, unless its name says that it does not. */
const MODES: TlsModes = {
  ...Object.fromEntries(Object.keys(SSL_MODES).map((mode) => [mode, "verified"])),
  disable: "off",
  disabled: "off",
  "no-verify": "encrypted",
};

/** As in node-postgres, any of these in the URL sets PGSSLMODE aside. */
const OUTRANK_PGSSLMODE = ["sslmode", "ssl", "sslcert", "sslkey", "sslrootcert"];

/** The parameters of TLS, under their `tlsNameOf`. */
export const POSTGRESQL_TLS: Record<string, TlsReader> = {
  ...JDBC_PARAMETERS,
  ...fileParameters((p) => verifiedUnless(p, "sslmode")),
  sslmode: readMode,
  ssl_mode: readMode,
  uselibpqcompat: (p) => (p.boolean(), {}),
  ssl: switchUnder("sslmode"),
  tls: switchUnder("sslmode"),
  sslaccept(p) {
    const level = p.oneOf(ACCEPT_MODES);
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
};

function readMode(p: Parameter): TlsDemand {
  if (p.query.get("uselibpqcompat") !== "true") return { level: p.oneOf(MODES) };
  const hasCa = hasAny(p, "sslrootcert");
  return {
    level: p.oneOf<TlsLevel>({
      ...MODES,
      prefer: "encrypted",
      require: hasCa ? "signed" : "encrypted",
      "verify-ca": "signed",
      // It is no mode of libpq's, and node-postgres then relaxes nothing.
      "no-verify": "verified",
    }),
  };
}

/** What PGSSLMODE asks for, unless the URL has its own parameters for TLS. */
export function demandOfEnvironment(query: URLSearchParams): NamedDemand[] {
  const mode = process.env.PGSSLMODE;
  // With `allow`, libpq tries plain text first.
  if (!mode || mode === "allow" || OUTRANK_PGSSLMODE.some((name) => query.get(name))) return [];
  const level = new Parameter("PGSSLMODE", mode, query, "").oneOf(MODES);
  return [{ level, source: `PGSSLMODE=${mode}` }];
}
