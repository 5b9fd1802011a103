import type { Plugin } from "graphql-yoga";
import { identityFactory } from "../identity/identityFactory.ts";
import { incomingOf } from "../request/incomingOf.ts";
import { inProcessCallOf } from "../request/InProcessCall.ts";
import type { Services } from "../services/Services.ts";

interface ServerContext {
  request: Request;
}

/** Works out the viewer, and sends the headers that resolvers have set. */
export function useRequestContext(services: Services): Plugin {
  const { config, attachSession } = services;
  const identify = identityFactory(services);
  const headersByRequest = new WeakMap<Request, Headers>();
  // Few requests set a header, and `Headers` is costly to make.
  const responseHeaders: PropertyDescriptor = {
    configurable: true,
    enumerable: true,
    get(this: ServerContext) {
      if (!headersByRequest.has(this.request)) headersByRequest.set(this.request, new Headers());
      return headersByRequest.get(this.request);
    },
    // Envelop assigns a context's own properties back to it if a plug-in returns them.
    set() {},
  };

  return {
    onContextBuilding({ context, extendContext }) {
      const { request } = context as ServerContext;
      const incoming = incomingOf(context);
      const finish = (): void | Promise<void> => {
        Object.defineProperty(context, "responseHeaders", responseHeaders);
        return identify(attachSession(context), request, incoming);
      };
      const given = inProcessCallOf(context)?.context;
      if (!given && !config.context) return finish();
      return Promise.resolve(given ?? config.context!(request, incoming)).then((own) => {
        extendContext({ ...(own as object | undefined) });
        return finish();
      });
    },
    onResponse({ request, response }) {
      headersByRequest.get(request)?.forEach((value, name) => response.headers.append(name, value));
    },
  };
}
