import { referenceTo } from "./Schemas.ts";

/** Each status's name among the components, its usual code, and what it means. */
const ERRORS = {
  400: ["BadRequest", "VALIDATION_ERROR", "A parameter is bad, or a limit is passed."],
  401: ["Unauthorized", "UNAUTHORIZED", "The credential is missing or not valid."],
  403: ["Forbidden", "FORBIDDEN", "This caller may not."],
  404: ["NotFound", "NOT_FOUND", "There is no such thing, or this caller may not see it."],
  409: ["Conflict", "CONFLICT", "A unique or foreign key refuses, or two writes collided."],
  413: ["ContentTooLarge", "BAD_REQUEST", "The body is over the limit."],
  415: ["UnsupportedMediaType", "BAD_REQUEST", "The body is not `application/json`."],
  422: ["KeyReused", "BAD_REQUEST", "The `Idempotency-Key` was used for another call."],
  429: ["TooManyRequests", "RATE_LIMITED", "Wait for the seconds in `Retry-After`."],
  500: ["InternalError", "INTERNAL_ERROR", "The server failed. Its log has the `requestId`."],
  503: ["Unavailable", "UNAVAILABLE", "The server cannot answer now. Try again later."],
} as const;

const string = (description: string): object => ({ type: "string", description });

const ISSUE = {
  type: "object",
  properties: {
    path: { type: "array", items: { type: ["string", "integer"] } },
    message: { type: "string" },
  },
  required: ["path", "message"],
};

const ERROR = {
  type: "object",
  properties: {
    message: { type: "string" },
    extensions: {
      type: "object",
      properties: {
        code: string("The kind of error, such as `VALIDATION_ERROR` or `NOT_FOUND`."),
        issues: { type: "array", items: ISSUE, description: "Each bad input." },
        limit: string("The limit that was passed."),
        requestId: string("What to quote when you report an internal error."),
      },
      required: ["code"],
      additionalProperties: true,
    },
  },
  required: ["message", "extensions"],
};

export const ERROR_BODY = {
  type: "object",
  properties: {
    errors: { type: "array", items: ERROR, minItems: 1 },
    data: { description: "The part of the answer that did not fail, if any." },
  },
  required: ["errors"],
};

/** For `components.responses`. */
export function errorResponses(name: string): Record<string, object> {
  const schema = referenceTo({ name });
  return Object.fromEntries(
    Object.values(ERRORS).map(([key, code, description]) => {
      const example = { errors: [{ message: "…", extensions: { code } }] };
      return [key, { description, content: { "application/json": { schema, example } } }];
    }),
  );
}

/** For a route's `responses`. */
export function errorsWith(statuses: readonly (keyof typeof ERRORS)[]): Record<number, object> {
  return Object.fromEntries(
    statuses.map((status) => [status, { $ref: `#/components/responses/${ERRORS[status][0]}` }]),
  );
}
