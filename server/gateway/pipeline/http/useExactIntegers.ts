import type { Plugin } from "graphql-yoga";
import { refuseRoundedIntegers } from "../../errors/refuseRoundedIntegers.ts";

/**
 * Refuses an integer that `JSON.parse` would round. It reads the text of the request's JSON, since
 * a scalar is given the number already rounded.
 */
export function useExactIntegers(): Plugin {
  return {
    onRequestParse({ request, url, requestParser, setRequestParser }) {
      if (request.method === "GET") refuseRoundedIntegers(url.searchParams.get("variables") ?? "");
      else if (requestParser) setRequestParser((given) => requestParser(withExactJson(given)));
    },
  };
}

function withExactJson(request: Request): Request {
  const json = async (): Promise<unknown> => {
    const text = await request.text();
    const value: unknown = JSON.parse(text);
    refuseRoundedIntegers(text);
    return value;
  };
  return Object.assign(request, { json });
}
