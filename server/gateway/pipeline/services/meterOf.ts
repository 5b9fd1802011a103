import { AnswerMeter } from "../../data/memory/AnswerMeter.ts";
import { Share } from "../../data/memory/Share.ts";
import type { Services } from "./Services.ts";

const METER = Symbol("meter");

/** The meter of a request's answer, which also leads to its share of the budget. */
export function meterOf(
  request: Request & { [METER]?: AnswerMeter },
  { budget, config }: Pick<Services, "budget" | "config">,
): AnswerMeter {
  return (request[METER] ??= new AnswerMeter(
    new Share(budget, request),
    config.limits.maxResponseBytes,
  ));
}
