import { dirname } from "node:path";
import { unescape } from "node:querystring";
import { fileURLToPath } from "node:url";
import type { Logger } from "pino";
import { SetupError } from "../../errors/SetupError.ts";
import type { Datamodel, Provider } from "../../model/datamodel/Datamodel.ts";
import { combineTls, type NamedDemand } from "../database/url/combineTls.ts";
import type { DatabaseUrl } from "../database/url/DatabaseUrl.ts";
import { findFile } from "../database/url/findFile.ts";
import { Parameter } from "../database/url/Parameter.ts";
import { PARAMETERS } from "../database/url/parameters.ts";
import {
  CONCERNS_TLS,
  POSTGRESQL_MODES,
  TLS_PARAMETERS,
  tlsNameOf,
} from "../database/url/tlsParameters.ts";
import { checkDelimiters } from "./checkDelimiters.ts";
import { withEnvironmentFiles } from "./postgresql/url/withEnvironmentFiles.ts";

const SCHEMES: Record<Provider, string[]> = {
  postgresql: ["postgresql:", "postgres:"],
  mysql: ["mysql:", "mariadb:"],
  sqlite: ["file:"],
};

/** Stands for the empty host of `user:password@/name`, which `URL` does not take. */
const NO_HOST = "no-host.invalid";
const PLAIN_NAME = /^[\w.[\]-]{1,64}$/;
const BARE_SWITCH = /^(use|require)?(ssl|tls)$/i;
/** As in node-postgres, any of these in the URL sets PGSSLMODE aside. */
const OUTRANK_PGSSLMODE = ["sslmode", "ssl", "sslcert", "sslkey", "sslrootcert"];

/**
 * Reads a URL as Prisma, libpq and the hosts write it. An unknown parameter gets a warning, unless
 * it may be asking for TLS, when to go on without it could send a password in plain text.
 */
export function parseDatabaseUrl(
  text: string,
  { provider, files }: Pick<Datamodel, "provider" | "files">,
  logger: Logger,
): DatabaseUrl {
  const url = toUrl(text, provider);
  if (provider !== "sqlite") checkDelimiters(text, logger);
  const folder = dirname(files[0]!.path);
  const result = provider === "sqlite" ? fileOf(text, folder) : addressOf(url);
  if (provider === "mysql" && !result.database)
    throw new SetupError(
      "A MySQL URL must name its database, as in mysql://user:password@host:3306/name.",
    );
  const demands: NamedDemand[] = [];

  for (const [name, value] of url.searchParams) {
    // What an unset variable leaves behind says nothing, but a bare `ssl` may well mean yes.
    if (value === "" && PLAIN_NAME.test(name) && !BARE_SWITCH.test(name)) continue;
    const parameter = new Parameter(name, value, url.searchParams, folder);
    const readOption = lookUp(PARAMETERS[provider], name);
    const readDemand = lookUp(TLS_PARAMETERS[provider], tlsNameOf(name));
    if (readOption) {
      Object.assign(result, readOption(parameter));
    } else if (readDemand) {
      const demand = readDemand(parameter);
      Object.assign(result, demand.options);
      demands.push({
        ...demand,
        source: (demand.ca ?? demand.identity) ? name : `${name}=${value}`,
      });
    } else {
      passOver(name, provider, logger);
    }
  }
  if (provider === "postgresql") demands.push(...demandOfEnvironment(url.searchParams));
  const parsed = { ...result, ...combineTls(demands, result.host) };
  return provider === "postgresql" ? withEnvironmentFiles(parsed, demands, logger) : parsed;
}

function toUrl(text: string, provider: Provider): URL {
  const scheme = /^\s*(prisma(\+postgres)?:)/i.exec(text)?.[1];
  if (scheme) {
    throw new SetupError(
      `A ${scheme}// URL is for Prisma Accelerate, which takes no SQL connection. ` +
        "Give the database's direct connection string.",
    );
  }
  const candidates = [text, text.replace(/@(?=(:\d+)?\/)/, `@${NO_HOST}`)];
  const valid = candidates.find((candidate) => URL.canParse(candidate));
  if (valid && SCHEMES[provider].includes(new URL(valid).protocol)) return new URL(valid);
  throw new SetupError(
    `The schema is for ${provider}, so the database URL must be a valid ${SCHEMES[provider][0]!} URL.` +
      (valid ? "" : " It takes one host, and any of / ? # in a password must be percent-encoded."),
  );
}

function addressOf(url: URL): DatabaseUrl {
  // Unlike `decodeURIComponent`, it leaves a % that begins no escape as it is.
  const decode = (part: string): string | undefined => unescape(part) || undefined;
  return {
    place: `${url.host.replace(NO_HOST, "")}${url.pathname}`,
    host: decode(url.hostname.replace(NO_HOST, "").replace(/^\[|\]$/g, "")),
    port: url.port ? Number(url.port) : undefined,
    user: decode(url.username),
    password: decode(url.password),
    database: decode(url.pathname.slice(1)),
  };
}

function fileOf(text: string, schemaFolder: string): DatabaseUrl {
  const path = text.startsWith("file://") ? fileURLToPath(text) : text.replace(/^file:|\?.*$/g, "");
  return { place: path, database: findFile(path, schemaFolder) };
}

function lookUp<T>(table: Record<string, T>, name: string): T | undefined {
  return Object.hasOwn(table, name) ? table[name] : undefined;
}

function passOver(name: string, provider: Provider, logger: Logger): void {
  // What is not a plain word may be the rest of a password that was not encoded.
  const shown = PLAIN_NAME.test(name) ? name : "with an unusual name";
  if (CONCERNS_TLS.test(name)) {
    throw new SetupError(
      `A database URL's parameter ${shown} seems to concern TLS, and is not supported on ${provider}. ` +
        "Remove it, and see docs/connections.md for those that are.",
    );
  }
  logger.warn(
    `A database URL's parameter ${shown} is not supported on ${provider}, and is ignored.`,
  );
}

function demandOfEnvironment(query: URLSearchParams): NamedDemand[] {
  const mode = process.env.PGSSLMODE;
  // With `allow`, libpq tries plain text first.
  if (!mode || mode === "allow" || OUTRANK_PGSSLMODE.some((name) => query.get(name))) return [];
  const level = new Parameter("PGSSLMODE", mode, query, "").oneOf(POSTGRESQL_MODES);
  return [{ level, source: `PGSSLMODE=${mode}` }];
}
