import type { Plugin } from "graphql-yoga";
import { badRequest } from "../../errors/badRequest.ts";

/** Makes bad JSON in a query string a `BAD_REQUEST`. Yoga reports it as a fault of the server's. */
export function useQueryStringErrors(): Plugin {
  return {
    onRequestParse({ request, url }) {
      if (request.method !== "GET") return;
      for (const name of ["variables", "extensions"]) {
        try {
          JSON.parse(url.searchParams.get(name) || "null");
        } catch {
          const message = `The ${name} in the query string are not valid JSON.`;
          throw badRequest(message);
        }
      }
    },
  };
}
