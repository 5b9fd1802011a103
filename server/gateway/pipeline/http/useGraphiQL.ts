import { type Plugin, shouldRenderGraphiQL } from "graphql-yoga";
import type { Services } from "../services/Services.ts";

const ENDPOINT = /^[^?]*\/graphql\/?(\?|$)/;

/**
 * Shows GraphiQL to a browser. Yoga's own plug-in goes before all others and takes any URL that
 * ends in `/graphql`, a REST route's too, and its page loads from a CDN.
 */
export function useGraphiQL({ config: { graphiql } }: Services): Plugin {
  if (!graphiql) return {};
  const options = { title: "Trellis", ...(graphiql === true ? {} : graphiql) };
  const headers = { "content-type": "text/html" };
  return {
    onRequest(event) {
      const { request, fetchAPI } = event;
      if (!shouldRenderGraphiQL(request) || !ENDPOINT.test(request.url)) return;
      // The page holds its scripts, so it is large and loaded late.
      return import("@graphql-yoga/render-graphiql").then(({ renderGraphiQL }) =>
        event.endResponse(new fetchAPI.Response(renderGraphiQL(options), { headers })),
      );
    },
  };
}
