import type { ExecutionArgs, ExecutionResult } from "graphql";
import { isAsyncIterable, type Plugin } from "graphql-yoga";
import { meterOf } from "../services/meterOf.ts";
import type { Services } from "../services/Services.ts";
import { meterFields } from "./meterFields.ts";

/**
 * Sends a refusal in place of what is left of an answer that its meter has stopped. It goes before
 * the plug-ins that keep answers, so that they see the refusal.
 */
export function useResponseLimit(services: Services): Plugin {
  meterFields(services.schema);
  return {
    onExecute({ args: { contextValue }, executeFn, setExecuteFn }) {
      const meter = meterOf(contextValue.request, services);
      setExecuteFn(async (args: ExecutionArgs) => {
        const result = (await executeFn(args)) as ExecutionResult;
        return isAsyncIterable(result) ? result : (meter.refusedResult() ?? result);
      });
    },
  };
}
