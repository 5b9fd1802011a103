import { RequestMemory } from "../../data/memory/RequestMemory.ts";
import { ResponseMeter } from "../../data/memory/ResponseMeter.ts";
import type { Services } from "./Services.ts";

const METER = Symbol("meter");

/** The meter of a request's response. Its `memory` is what the request has reserved. */
export function meterOf(
  request: Request & { [METER]?: ResponseMeter },
  { budget, config }: Pick<Services, "budget" | "config">,
): ResponseMeter {
  return (request[METER] ??= new ResponseMeter(
    new RequestMemory(budget, request),
    config.limits.maxResponseBytes,
  ));
}
