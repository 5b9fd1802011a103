import type { Plugin } from "graphql-yoga";

/**
 * Lets the gateway be mounted under a prefix, such as `/api`. Yoga takes any URL that ends with
 * `/graphql`, but holds one with a query string to its pattern. To give the pattern as Yoga's
 * `graphqlEndpoint` would have every request matched against it.
 */
export function useAnyPrefix(): Plugin {
  return {
    onYogaInit({ yoga }) {
      const pattern = new yoga.fetchAPI.URLPattern({ pathname: "*/graphql" });
      // The method is private, so a test mounts the gateway under a prefix in each way.
      Object.assign(yoga, { getUrlPatternForGraphQLEndpoint: () => pattern });
    },
  };
}
