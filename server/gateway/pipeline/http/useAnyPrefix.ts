import type { Plugin } from "graphql-yoga";

/**
 * Lets the gateway be mounted under a prefix, such as `/api`. Yoga takes any URL that ends with
 * `/graphql`, but one with a query string only if its path is the `graphqlEndpoint`. So that path
 * is made the endpoint while Yoga checks the route. A pattern as the endpoint would do the same,
 * but the config's plug-ins read `graphqlEndpoint` as a path.
 *
 * It must be the last plug-in with an `onRequest`. Yoga's check and the handler then follow at
 * once, and no other request sees the change.
 */
export function useAnyPrefix(): Plugin {
  let server: { graphqlEndpoint: string };
  let endpoint: string;
  return {
    onYogaInit({ yoga }) {
      server = yoga;
      endpoint = yoga.graphqlEndpoint;
    },
    onRequest(event) {
      if (event.request.url.endsWith(endpoint)) return;
      const { pathname } = event.url;
      if (pathname === endpoint || !pathname.endsWith(endpoint)) return;
      server.graphqlEndpoint = pathname;
      event.setRequestHandler((request, context) => {
        server.graphqlEndpoint = endpoint;
        return event.requestHandler(request, context);
      });
    },
  };
}
