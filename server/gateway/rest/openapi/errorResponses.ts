import { referenceTo } from "./Schemas.ts";

const ERRORS = {
  400: ["BadRequest", "A parameter is unknown, repeated, missing or bad, or a limit is passed."],
  401: ["Unauthorized", "The call needs a credential, or the one given is not valid."],
  403: ["Forbidden", "This caller may not."],
  404: ["NotFound", "There is no such thing, or this caller may not see it."],
  409: ["Conflict", "A unique or foreign key refuses, or two writes collided."],
  413: ["ContentTooLarge", "The body is over the limit."],
  415: ["UnsupportedMediaType", "The body is not `application/json`."],
  422: ["KeyReused", "The `Idempotency-Key` was used for another call."],
  429: ["TooManyRequests", "The rate limit is used up. `Retry-After` has the seconds to wait."],
  500: ["InternalError", "The server failed. Its log has the error's `requestId`."],
  503: ["Unavailable", "The server is too busy, or cannot reach its database. Try again later."],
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
  const content = { "application/json": { schema: referenceTo({ name }) } };
  return Object.fromEntries(
    Object.values(ERRORS).map(([key, description]) => [key, { description, content }]),
  );
}

/** For a route's `responses`. */
export function errorsWith(statuses: readonly (keyof typeof ERRORS)[]): Record<number, object> {
  return Object.fromEntries(
    statuses.map((status) => [status, { $ref: `#/components/responses/${ERRORS[status][0]}` }]),
  );
}
