import { SESSION } from "../data/session/ResolverContext.ts";
import type { InProcessCall } from "../pipeline/request/InProcessCall.ts";
import { isThenable } from "../pipeline/request/isThenable.ts";
import type { FullConfig } from "./parseConfig.ts";

/**
 * Checks the viewer and the options of `dbFor` or `execute`. It refuses each slip that would give
 * more rights than were meant: a misspelt `scopes` would lift them all, and a promise is not null.
 */
export function parseCall(
  method: "dbFor" | "execute",
  viewer: unknown,
  options: object,
  config: FullConfig,
): InProcessCall {
  const refusal = (message: string): Error => new TypeError(`gateway.${method}: ${message}`);
  const { scopes = null, context, ...others } = options as Record<string, unknown>;
  const [unknown] = Object.keys(others);
  if (unknown !== undefined) throw refusal(`there is no option "${unknown}".`);
  if (isThenable(viewer)) throw refusal("the viewer is a promise. Await it first.");
  if (isThenable(context)) throw refusal("the context is a promise. Await it first.");
  if (context !== undefined && (typeof context !== "object" || context === null))
    throw refusal("the context must be an object.");
  if (context && SESSION in context)
    throw refusal("the context is a resolver's, with its viewer. Give only your own services.");
  if (scopes === null) return { credential: { viewer: viewer ?? null, scopes }, context };

  if (!Array.isArray(scopes) && !(scopes instanceof Set))
    throw refusal("scopes must be an array or a Set.");
  const defined = config.credentials?.scopes;
  if (!defined) throw refusal("there are no scopes. Define them in config.credentials.scopes.");
  const names = new Set<string>(scopes);
  for (const name of names) {
    if (!Object.hasOwn(defined, name))
      throw refusal(`config.credentials.scopes has no scope "${name}".`);
  }
  return { credential: { viewer: viewer ?? null, scopes: names }, context };
}
