import { type DocumentNode, type FormattedExecutionResult, Kind, print } from "graphql";
import type { YogaServerInstance } from "graphql-yoga";
import { IN_PROCESS, type InProcessCall } from "../pipeline/request/InProcessCall.ts";

interface Operation {
  query: unknown;
  variables: unknown;
  operationName: unknown;
}

const texts = new WeakMap<DocumentNode, string>();

/**
 * Hands Yoga an operation as a client would post it, with no socket, and reads the response. So it
 * passes every limit and plug-in that a request does, and there is no second path to keep in step.
 */
export async function executeInProcess(
  yoga: YogaServerInstance<object, object>,
  { query, variables, operationName }: Operation,
  call: InProcessCall,
): Promise<FormattedExecutionResult> {
  const body = JSON.stringify({ query: textOf(query), variables, operationName }, withBigInts);
  const request = new yoga.fetchAPI.Request("http://localhost/graphql", {
    method: "POST",
    headers: {
      accept: "application/json",
      "content-type": "application/json",
      "content-length": String(Buffer.byteLength(body)),
    },
    body,
  });
  const response = await yoga.fetch(request, { [IN_PROCESS]: call });
  const text = await response.text();
  const isJson = response.headers.get("content-type")?.includes("json");
  const result: unknown = isJson ? JSON.parse(text) : undefined;
  if (typeof result === "object" && result && ("data" in result || "errors" in result))
    return result as FormattedExecutionResult;
  throw new Error(
    `gateway.execute: a plug-in answered with status ${response.status}, and no GraphQL result.`,
  );
}

function textOf(query: unknown): string {
  // graphql-codegen's `TypedDocumentString` extends `String`.
  if (typeof query === "string" || query instanceof String) return query.toString();
  const document = query as DocumentNode | undefined;
  if (document?.kind !== Kind.DOCUMENT)
    throw new TypeError("gateway.execute: the query must be a string or a parsed document.");
  if (!texts.has(document)) texts.set(document, print(document));
  return texts.get(document)!;
}

function withBigInts(_key: string, value: unknown): unknown {
  return typeof value === "bigint" ? String(value) : value;
}
