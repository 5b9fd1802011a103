import type { ExecutionArgs, ExecutionResult } from "graphql";
import { isAsyncIterable, type Plugin } from "graphql-yoga";
import { meterOf } from "../services/meterOf.ts";
import type { Services } from "../services/Services.ts";
import { meterFields } from "./meterFields.ts";

/**
 * Replaces a partial result with the meter's error, if the meter has refused the response. It comes
 * before the plug-ins that store responses, so that they see the error.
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
