import { type ExecutionArgs, getOperationAST, OperationTypeNode } from "graphql";
import type { Plugin } from "graphql-yoga";
import { recordOf } from "../request/RequestRecord.ts";

const MAX_NAME_LENGTH = 100;

/** Fills in each request's record, and gives its response the request's id. */
export function useRequestRecord(): Plugin {
  return {
    onExecute: noteOperation,
    onSubscribe: noteOperation,
    // The record's clock starts here.
    onRequest: ({ request }) => void recordOf(request),
    onResponse({ request, response }) {
      const record = recordOf(request);
      response.headers.set("x-request-id", record.id);
      // Reads that a resolver has left running must not be cancelled when the connection closes.
      record.runToEnd();
    },
  };
}

function noteOperation({ args }: { args: ExecutionArgs }): void {
  const node = getOperationAST(args.document, args.operationName);
  const { request } = args.contextValue as { request?: Request };
  if (!node || !request) return;
  const name = node.name?.value.slice(0, MAX_NAME_LENGTH);
  const record = recordOf(request);
  record.operation = { type: node.operation, name };
  if (node.operation === OperationTypeNode.QUERY) record.signal = request.signal;
}
