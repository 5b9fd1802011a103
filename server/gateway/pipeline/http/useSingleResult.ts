import type { Plugin } from "graphql-yoga";
import { badRequest } from "../../errors/badRequest.ts";
import { inProcessCallOf } from "../request/InProcessCall.ts";

/** Refuses a subscription in `gateway.execute`, which gives one result, before its stream opens. */
export function useSingleResult(): Plugin {
  return {
    onSubscribe({ args, setResultAndStopExecution }) {
      if (!inProcessCallOf(args.contextValue)) return;
      const message = "gateway.execute runs queries and mutations. Subscribe over HTTP.";
      setResultAndStopExecution({ errors: [badRequest(message)] });
    },
  };
}
