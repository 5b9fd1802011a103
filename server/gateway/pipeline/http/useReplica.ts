import { type ExecutionArgs, getOperationAST, OperationTypeNode } from "graphql";
import type { Plugin } from "graphql-yoga";
import { type ResolverContext, SESSION } from "../../data/session/ResolverContext.ts";

/**
 * Sends the reads of a query to the replica. All else stays with the primary: the viewer is found
 * before this, and mutations and subscriptions must see what was just written.
 */
export function useReplica(): Plugin {
  return {
    onExecute({ args }) {
      const { document, operationName, contextValue } = args as ExecutionArgs;
      if (getOperationAST(document, operationName)?.operation === OperationTypeNode.QUERY)
        (contextValue as ResolverContext)[SESSION].store.allowReplica();
    },
  };
}
