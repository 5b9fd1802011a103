import { dirname } from "node:path";
import type { Logger } from "pino";
import { SetupError } from "../../errors/SetupError.ts";
import type { Datamodel, Provider } from "../../model/datamodel/Datamodel.ts";
import { NO_HOST } from "../database/url/addressOf.ts";
import { combineTls, type NamedDemand } from "../database/url/combineTls.ts";
import type { DatabaseUrl } from "../database/url/DatabaseUrl.ts";
import { Parameter } from "../database/url/Parameter.ts";
import { CONCERNS_TLS, tlsNameOf } from "../database/url/tlsParameters.ts";
import { checkDelimiters } from "./checkDelimiters.ts";
import { engineOf } from "./engines.ts";

const PLAIN_NAME = /^[\w.[\]-]{1,64}$/;
const BARE_SWITCH = /^(use|require)?(ssl|tls)$/i;

/**
 * Reads a URL as Prisma, libpq and the hosts write it. An unknown parameter gets a warning, unless
 * it may be asking for TLS, when to go on without it could send a password in plain text.
 */
export function parseDatabaseUrl(
  text: string,
  { provider, files }: Pick<Datamodel, "provider" | "files">,
  logger: Logger,
): DatabaseUrl {
  const syntax = engineOf({ provider }).urls;
  const url = toUrl(text, provider, syntax.schemes);
  if (syntax.namesServer) checkDelimiters(text, logger);
  const folder = dirname(files[0]!.path);
  const result = syntax.locate(url, text, folder);
  const demands: NamedDemand[] = [];

  for (const [name, value] of url.searchParams) {
    // What an unset variable leaves behind says nothing, but a bare `ssl` may well mean yes.
    if (value === "" && PLAIN_NAME.test(name) && !BARE_SWITCH.test(name)) continue;
    const parameter = new Parameter(name, value, url.searchParams, folder);
    const readOption = lookUp(syntax.parameters, name);
    const readDemand = lookUp(syntax.tlsParameters, tlsNameOf(name));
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
      reportUnknown(name, provider, logger);
    }
  }
  demands.push(...(syntax.tlsFromEnvironment?.demands(url.searchParams) ?? []));
  const parsed = { ...result, ...combineTls(demands, result.host) };
  return syntax.tlsFromEnvironment?.addFiles(parsed, demands, logger) ?? parsed;
}

function toUrl(text: string, provider: Provider, schemes: readonly string[]): URL {
  const scheme = /^\s*(prisma(\+postgres)?:)/i.exec(text)?.[1];
  if (scheme) {
    throw new SetupError(
      `A ${scheme}// URL is for Prisma Accelerate, which takes no SQL connection. ` +
        "Give the database's direct connection string.",
    );
  }
  const candidates = [text, text.replace(/@(?=(:\d+)?\/)/, `@${NO_HOST}`)];
  const valid = candidates.find((candidate) => URL.canParse(candidate));
  if (valid && schemes.includes(new URL(valid).protocol)) return new URL(valid);
  throw new SetupError(
    `The schema is for ${provider}, so the database URL must be a valid ${schemes[0]!} URL.` +
      (valid ? "" : " It takes one host, and any of / ? # in a password must be percent-encoded."),
  );
}

function lookUp<T>(table: Record<string, T>, name: string): T | undefined {
  return Object.hasOwn(table, name) ? table[name] : undefined;
}

function reportUnknown(name: string, provider: Provider, logger: Logger): void {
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
