import {
  type DocumentNode,
  type ExecutionArgs,
  GraphQLError,
  type GraphQLSchema,
  type ParseOptions,
  type Source,
} from "graphql";
import { type GraphQLParams, isAsyncIterable, type Plugin } from "graphql-yoga";
import {
  type CostedContext,
  RUNNING_COST,
  RunningCost,
  runningCostOf,
} from "../../api/schema/mutations/RunningCost.ts";
import type { Services } from "../services/Services.ts";
import { checkInputValue } from "./checkInputs.ts";
import { checkStatedCosts } from "./FieldCost.ts";
import { type OperationArgs, type OperationCost, LimitChecker } from "./LimitChecker.ts";
import { parseWithinLimits } from "./parseWithinLimits.ts";

const CHECKED = Symbol("checked");

interface CheckedContext extends CostedContext {
  params?: GraphQLParams;
  [CHECKED]?: { args: OperationArgs; operationCost: OperationCost };
}

/** The operation's cost. Available in the `onExecute` and `onSubscribe` of later plug-ins. */
export function operationCostOf(context: object): OperationCost {
  return (context as CheckedContext)[CHECKED]!.operationCost;
}

/**
 * Refuses an operation that is over a limit, and reports the cost of any other. It checks as soon
 * as the document is valid, because authentication comes next and may already use the database.
 */
export function useLimits({ config: { limits }, schema }: Services): Plugin {
  checkStatedCosts(schema);
  const checker = new LimitChecker(limits);

  const check = (context: CheckedContext, args: OperationArgs): void => {
    if (isSame(context[CHECKED]?.args, args)) return;
    const operationCost = checker.check(args);
    context[RUNNING_COST] = new RunningCost(operationCost.cost, limits.maxCost);
    context[CHECKED] = { args, operationCost };
  };

  /**
   * Checks again at execution, since a transport or a plug-in may run something other than what the
   * request's parameters say.
   */
  const admit = (
    args: ExecutionArgs,
    stop: (result: { errors: GraphQLError[] }) => void,
  ): boolean => {
    try {
      check(args.contextValue as CheckedContext, args);
      return true;
    } catch (error) {
      if (!(error instanceof GraphQLError)) throw error;
      stop({ errors: [error] });
      return false;
    }
  };

  return {
    onParse({ parseFn, setParseFn }) {
      setParseFn((source: string | Source, options?: ParseOptions) =>
        parseWithinLimits(parseFn, source, options, limits),
      );
    },
    onValidate({ params: validated, context }) {
      const document = validated.documentAST as DocumentNode;
      checker.outline(document);
      const { params } = context as CheckedContext;
      checkInputValue("extensions", params?.extensions, 0, limits);
      return ({ valid, result, setResult }) => {
        if (!valid) setResult((result as GraphQLError[]).map(explainAbort));
        if (!valid || !params) return;
        const { operationName, variables: variableValues } = params;
        const schema = validated.schema as GraphQLSchema;
        check(context, { schema, document, operationName, variableValues });
      };
    },
    onExecute({ args, setResultAndStopExecution }) {
      if (!admit(args, setResultAndStopExecution)) return;
      const operationCost = operationCostOf(args.contextValue);
      const running = runningCostOf(args.contextValue)!;
      return {
        onExecuteDone({ result }) {
          const cost = operationCost.cost + running.added;
          if (!isAsyncIterable(result)) result.extensions = { ...result.extensions, cost };
        },
      };
    },
    onSubscribe({ args, setResultAndStopExecution }) {
      admit(args, setResultAndStopExecution);
    },
  };
}

function isSame(a: OperationArgs | undefined, b: OperationArgs): boolean {
  return (
    a?.document === b.document &&
    a.schema === b.schema &&
    a.operationName === b.operationName &&
    a.variableValues === b.variableValues
  );
}

/**
 * Rewords the error that graphql-js gives when it hits its own limit on comparing fields, which
 * does not name the cause.
 */
function explainAbort(error: GraphQLError): GraphQLError {
  if (error.message !== "Validation aborted.") return error;
  return new GraphQLError("The document repeats fields or fragments too often to be validated.");
}
