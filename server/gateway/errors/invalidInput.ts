import type { StandardSchemaV1 } from "@pothos/plugin-validation";
import { GatewayError } from "./GatewayError.ts";

/** Where an input sits, from the argument's name down: `["where", "id", "in", 2]`. */
export type InputPath = readonly (string | number)[];

/** One fault in a client's input, as listed in a `VALIDATION_ERROR`. */
export interface Issue {
  path: InputPath;
  message: string;
}

export function invalidInput(path: InputPath, message: string): GatewayError {
  return invalidInputs([{ path, message }]);
}

export function invalidInputs(
  issues: readonly Issue[],
  details: Record<string, unknown> = {},
): GatewayError {
  const lines = issues.map(({ path, message }) =>
    path.length > 0 ? `${path.join(".")}: ${message}` : message,
  );
  return new GatewayError("VALIDATION_ERROR", lines.join("\n"), { ...details, issues });
}

/** Converts the issues of a Zod schema, or another Standard Schema, about the input at `path`. */
export function toIssues(issues: readonly StandardSchemaV1.Issue[], path: InputPath): Issue[] {
  return issues.map(({ message, path: steps = [] }) => {
    const keys = steps.map((step) => (typeof step === "object" ? step.key : step));
    return { path: [...path, ...(keys as InputPath)], message };
  });
}
