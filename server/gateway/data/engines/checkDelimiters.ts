import type { Logger } from "pino";
import { SetupError } from "../../errors/SetupError.ts";
import { CONCERNS_TLS, tlsNameOf } from "../database/url/tlsParameters.ts";
import { ALL_ENGINES } from "./engines.ts";

const PARTS = /^[^/]*\/\/([^/?#]*)([^?#]*)(?:\?([^#]*))?(.*)$/s;
const INNER_PARAMETER = /([?&;#,/+\s]|%20)([\w.[\]-]{1,64})\s*=/g;

const OPTION_NAMES = ALL_ENGINES.flatMap(({ urls }) => Object.keys(urls.parameters));
const TLS_NAMES = ALL_ENGINES.flatMap(({ urls }) => Object.keys(urls.tlsParameters));

/**
 * Refuses a server's URL that is valid, but does not divide where its writer meant it to. It reads
 * the text as given, so whatever is percent-encoded passes.
 */
export function checkDelimiters(text: string, logger: Logger): void {
  const [, authority = "", path = "", query = "", fragment = ""] = PARTS.exec(text) ?? [];
  const pairs = query.split("&");
  checkPassword(authority, [path, fragment, ...pairs.filter((pair) => !isKnown(pair))]);

  const host = authority.slice(authority.lastIndexOf("@") + 1);
  for (const part of [host, path, fragment, ...pairs]) {
    for (const [, delimiter, name = ""] of part.matchAll(INNER_PARAMETER)) {
      const fault =
        `A database URL's parameter ${name} is inside another part of the URL, and has no effect ` +
        "there. Put ? before the first parameter, and & before each of the others.";
      // After a space may come a server's setting in `options`, such as row_security.
      const isTls =
        TLS_NAMES.includes(tlsNameOf(name)) ||
        (/[?&;#]/.test(delimiter!) && CONCERNS_TLS.test(name));
      if (isTls) throw new SetupError(`${fault} If it is part of a value, write its = as %3D.`);
      if (delimiter === "?" && OPTION_NAMES.includes(name)) logger.warn(fault);
    }
  }
}

function isKnown(pair: string): boolean {
  const name = pair.split("=")[0]!;
  return OPTION_NAMES.includes(name) || TLS_NAMES.includes(tlsNameOf(name));
}

/** In `me:12/ab@host/name`, a password passes for a port and a path, which messages would show. */
function checkPassword(authority: string, laterParts: string[]): void {
  const realHost = authority.includes("@") ? /@.*[/:]/ : /@/;
  if (authority.includes(":") && laterParts.some((part) => realHost.test(part))) {
    throw new SetupError(
      "A database URL has an @ after its host. Any of / ? # in a password must be " +
        "percent-encoded (%2F, %3F, %23), and so must an @ in a database's name (%40).",
    );
  }
}
