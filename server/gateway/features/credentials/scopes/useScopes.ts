import {
  type ExecutionArgs,
  type ExecutionResult,
  getOperationAST,
  isInterfaceType,
  isObjectType,
  locatedError,
  type OperationDefinitionNode,
} from "graphql";
import type { Plugin } from "graphql-yoga";
import type { ResolverContext } from "../../../data/session/ResolverContext.ts";
import { SetupError } from "../../../errors/SetupError.ts";
import { meets } from "../../../model/config/ScopeRule.ts";
import { missingScope } from "../../../model/policy/missingScope.ts";
import type { Services } from "../../../pipeline/services/Services.ts";
import { faultsOfScopeRule } from "./faultsOfScopeRule.ts";
import { fieldScopes } from "./fieldScopes.ts";
import type { ScopeKeys } from "./ModelScopes.ts";
import { type LocatedNeed, needsOfOperation } from "./needsOfOperation.ts";

interface ExecuteEvent {
  args: object;
  setResultAndStopExecution: (result: ExecutionResult) => void;
}

/**
 * Refuses an operation that selects what its credential has no scope for, before any of it runs.
 * This is what enforces the scopes of hand-written fields. Those of models are enforced by the
 * policies, which would just return no rows, so there this adds an explanation.
 */
export function useScopes(services: Services<ScopeKeys>): Plugin {
  checkFieldScopes(services);
  if (!services.config.credentials?.scopes) return {};
  const needsByOperation = new WeakMap<OperationDefinitionNode, LocatedNeed[]>();

  const check = ({ args, setResultAndStopExecution }: ExecuteEvent): void => {
    const { document, operationName, contextValue } = args as ExecutionArgs;
    const { scopes } = contextValue as ResolverContext;
    const operation = scopes && getOperationAST(document, operationName);
    if (!operation) return;
    let needs = needsByOperation.get(operation);
    if (!needs)
      needsByOperation.set(operation, (needs = needsOfOperation(services, document, operation)));

    const unmet = needs.filter(({ rule }) => !meets(scopes, rule));
    if (unmet.length === 0) return;
    const errors = unmet.map(({ rule, action, node }) =>
      locatedError(missingScope(scopes, rule, action, { isWholeRequest: true }), node),
    );
    setResultAndStopExecution({ errors });
  };
  return { onExecute: check, onSubscribe: check };
}

function checkFieldScopes({ schema, config }: Services<ScopeKeys>): void {
  const faults = Object.values(schema.getTypeMap())
    .filter((type) => isObjectType(type) || isInterfaceType(type))
    .flatMap((type) =>
      Object.values(type.getFields()).flatMap((field) =>
        faultsOfScopeRule(`The scopes of ${type.name}.${field.name}`, fieldScopes(field), config),
      ),
    );
  if (faults.length > 0) throw new SetupError(faults.join("\n"));
}
