import type { Symptom } from "../database/DriverErrors.ts";
import { driverFaultOf } from "./driverFaultOf.ts";
import { ALL_ENGINES } from "./engines.ts";

/** Whether the error has a code or a message by which one of the databases reports this symptom. */
export function hasSymptom(error: unknown, symptom: Symptom): boolean {
  const { originalCode = "" } = driverFaultOf(error);
  const message = error instanceof Error ? error.message : "";
  return ALL_ENGINES.some(
    ({ errors }) =>
      errors.codes[symptom]?.test(originalCode) || errors.messages?.[symptom]?.test(message),
  );
}
