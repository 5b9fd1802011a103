import { RequestMemory } from "../../data/memory/RequestMemory.ts";
import { ResponseMeter } from "../../data/memory/ResponseMeter.ts";
import type { Services } from "./Services.ts";

const METER = Symbol("meter");

/** The meter of a request's answer, which also leads to its share of the budget. */
export function meterOf(
  request: Request & { [METER]?: ResponseMeter },
  { budget, config }: Pick<Services, "budget" | "config">,
): ResponseMeter {
  return (request[METER] ??= new ResponseMeter(
    new RequestMemory(budget, request),
    config.limits.maxResponseBytes,
  ));
}
