import { addressOf } from "../../../database/url/addressOf.ts";
import type { UrlOptions } from "../../../database/url/DatabaseUrl.ts";
import { FOREVER_MS } from "../../../database/url/Parameter.ts";
import { POOL_PARAMETERS } from "../../../database/url/parameters.ts";
import {
  SERVER_WANTS_TLS,
  serverLacksTls,
  untrustedCertificate,
  wrongHostName,
} from "../../../database/url/remedies.ts";
import type { UrlSyntax } from "../../../database/url/UrlSyntax.ts";
import { demandOfEnvironment, POSTGRESQL_TLS } from "./postgresqlTls.ts";
import { withEnvironmentFiles } from "./withEnvironmentFiles.ts";

export const postgresqlUrls: UrlSyntax = {
  schemes: ["postgresql:", "postgres:"],
  namesServer: true,
  locate: addressOf,
  parameters: {
    ...POOL_PARAMETERS,
    schema: (p) => ({ schema: p.text }),
    pgbouncer: (p) => ({ isPooler: p.boolean() }),
    host: (p) => ({ host: p.text }),
    port: (p) => ({ port: p.integer(1) }),
    user: (p) => ({ user: p.text }),
    password: (p) => ({ password: p.text }),
    options: (p) => ({ startupOptions: p.text, ...timeoutInOptions(p.text) }),
    application_name: (p) => ({ applicationName: p.text }),
    fallback_application_name: (p) => ({ fallbackApplicationName: p.text }),
    statement_timeout: (p) => ({ statementTimeoutMs: p.duration("milliseconds") }),
    query_timeout: (p) => ({ statementTimeoutMs: p.duration("milliseconds") }),
    lock_timeout: (p) => ({ lockTimeoutMs: p.integer() }),
    idle_in_transaction_session_timeout: (p) => ({ idleInTransactionMs: p.integer() }),
  },
  tlsParameters: POSTGRESQL_TLS,
  tlsFromEnvironment: { demands: demandOfEnvironment, addFiles: withEnvironmentFiles },
  remedies: [
    serverLacksTls(/does not support SSL/),
    wrongHostName(/ERR_TLS_CERT_ALTNAME_INVALID/, "sslmode=verify-ca&uselibpqcompat=true"),
    untrustedCertificate(),
    SERVER_WANTS_TLS,
    {
      sign: /client password must be a|empty password returned|password authentication failed/,
      advice: ({ password }) =>
        (password ?? process.env.PGPASSWORD)
          ? undefined
          : "The server wants a password, and the URL has none. Write it as user:password@host, or set PGPASSWORD.",
    },
  ],
};

const TIMEOUT_OPTION =
  /(?:^|\s)(?:-c\s*|--)statement[_-]timeout=(\d*\.?\d+)(?:\\ )?([a-z]*)(?!\S)/gi;
const UNIT_MS: Record<string, number> = { us: 0.001, s: 1e3, min: 6e4, h: 36e5, d: 864e5 };

/** Reads `statement_timeout` from `options`. Each transaction's own limit would otherwise replace it. */
function timeoutInOptions(options: string): UrlOptions {
  const [, amount, unit = ""] = [...options.matchAll(TIMEOUT_OPTION)].at(-1) ?? [];
  if (!amount) return {};
  const ms = Math.round(Number(amount) * (UNIT_MS[unit] ?? 1));
  return { statementTimeoutMs: Math.min(ms || FOREVER_MS, FOREVER_MS) };
}
