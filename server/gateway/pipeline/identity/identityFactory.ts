import { type ResolverContext, SESSION } from "../../data/session/ResolverContext.ts";
import { meets } from "../../model/config/ScopeRule.ts";
import type { Rights } from "../../model/policy/Rights.ts";
import { BadCredential } from "../request/BadCredential.ts";
import { type Caller, type IdentifiedContext, IDENTITY } from "../request/Caller.ts";
import type { Credential } from "../request/Credential.ts";
import { inProcessCallOf } from "../request/InProcessCall.ts";
import type { Services } from "../services/Services.ts";
import { callerFactory } from "./callerFactory.ts";
import { composeAuthenticate } from "./composeAuthenticate.ts";

type Identify = (
  context: ResolverContext,
  request: Request,
  incoming: unknown,
) => void | Promise<void>;

const NO_CREDENTIAL: Credential = { viewer: null, scopes: null };

/**
 * Returns the function that authenticates a request, and sets its context's viewer and identity.
 */
export function identityFactory(services: Services): Identify {
  const authenticate = composeAuthenticate(services);
  const createCaller = callerFactory(services);

  class Identity {
    credential = NO_CREDENTIAL;
    readonly #context: ResolverContext;
    readonly #request: Request;
    readonly #incoming: unknown;
    #known: { rights: Rights; caller: Caller } | undefined;

    constructor(context: ResolverContext, request: Request, incoming: unknown) {
      this.#context = context;
      this.#request = request;
      this.#incoming = incoming;
    }

    get caller(): Caller {
      const { rights } = this.#context[SESSION];
      if (this.#known?.rights !== rights)
        this.#known = { rights, caller: createCaller(rights.viewer, this.credential) };
      return this.#known.caller;
    }

    async renew(): Promise<void> {
      try {
        const { db } = services.attachSession({ request: this.#request });
        const renewed = await authenticate(this.#request, db, this.#incoming);
        // What the operation selects was checked once, against the scopes that it came with.
        const had = this.credential.scopes;
        if (renewed.scopes && !(had && meets(renewed.scopes, { all: [...had] })))
          throw new BadCredential("The credential has lost some of its scopes.");
        this.adopt(renewed);
      } catch (error) {
        this.#context.setViewer(null);
        throw error;
      }
    }

    adopt(credential: Credential): void {
      this.credential = credential;
      this.#context.scopes = credential.scopes;
      this.#context.setViewer(credential.viewer);
    }
  }

  return (context, request, incoming) => {
    const identity = new Identity(context, request, incoming);
    (context as ResolverContext & IdentifiedContext)[IDENTITY] = identity;
    const found =
      inProcessCallOf(context)?.credential ?? authenticate(request, context.db, incoming);
    return found instanceof Promise
      ? found.then((credential) => identity.adopt(credential))
      : identity.adopt(found);
  };
}
