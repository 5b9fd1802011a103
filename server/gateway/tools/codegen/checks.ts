/**
 * The source of the functions that generated type guards call. Their names cannot clash with a
 * schema's types or a guard's name.
 */
const CHECKS = {
  anything: `const anything: $Check = (value) => value !== undefined;`,
  oneOf: `const oneOf = (...values: unknown[]): $Check => (value) => values.includes(value);`,
  ofType: `const ofType = (type: string): $Check => (value) => typeof value === type;`,
  nullOr: `const nullOr = (check: $Check): $Check => (value) => value === null || check(value);`,
  absentOr: `const absentOr = (check: $Check): $Check => (value) => value === undefined || check(value);`,
  anyOf: `const anyOf = (...checks: $Check[]): $Check => (value) => checks.some((check) => check(value));`,
  listOf: `const listOf = (check: $Check): $Check => (value) =>
  Array.isArray(value) && Array.from(value).every((item) => check(item));`,
  objectOf: `const objectOf = (fields: { [key: string]: $Check }): $Check => (value) =>
  typeof value === "object" && value !== null && !Array.isArray(value) &&
  Object.entries(fields).every(([key, check]) => check((value as { [key: string]: unknown })[key]));`,
};

export type CheckName = keyof typeof CHECKS;

/** Declares only the checks that are used, since a project may compile with `noUnusedLocals`. */
export function declareChecks(used: ReadonlySet<CheckName>): string {
  if (used.size === 0) return "";
  const sources = [...used].sort().map((name) => CHECKS[name]);
  return ["type $Check = (value: unknown) => boolean;", ...sources].join("\n");
}
