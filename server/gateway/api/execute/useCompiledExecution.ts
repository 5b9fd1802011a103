import {
  type DocumentNode,
  type ExecutionArgs,
  type ExecutionResult,
  type FragmentDefinitionNode,
  getOperationAST,
  getVariableValues,
  type GraphQLSchema,
  Kind,
  type OperationDefinitionNode,
  visit,
} from "graphql";
import type { Plugin } from "graphql-yoga";
import { type ResolverContext, SESSION } from "../../data/session/ResolverContext.ts";
import { compileOperation } from "./compileOperation.ts";
import type { CompiledField } from "./completers.ts";
import { runOperation } from "./runOperation.ts";

const MAX_VARIANTS = 8;

interface Prepared {
  schema: GraphQLSchema;
  fragments: Record<string, FragmentDefinitionNode>;
  /** The variables of `@skip` and `@include`. Undefined if there is another directive, such as `@defer`. */
  switches: string[] | undefined;
  /** The compiled fields for each setting of `switches`. They hold no other value and no viewer. */
  variants: Map<string, CompiledField[] | undefined>;
}

/**
 * Runs a wholly derived operation through `compileOperation`, and leaves any other to the
 * executor. It goes before the config's plug-ins, which can then wrap or replace it.
 */
export function useCompiledExecution(): Plugin {
  // Lives as long as Yoga's cache keeps the document.
  const preparations = new WeakMap<OperationDefinitionNode, Prepared>();

  const execute = (args: ExecutionArgs): Promise<ExecutionResult> | undefined => {
    const { schema, document, rootValue, contextValue } = args;
    const operation = getOperationAST(document, args.operationName);
    const meter = (contextValue as Partial<ResolverContext>)[SESSION]?.store.meter;
    if (!operation || !meter) return undefined;
    let prepared = preparations.get(operation);
    if (prepared?.schema !== schema)
      preparations.set(operation, (prepared = prepare(schema, document)));
    const { fragments, switches, variants } = prepared;
    if (!switches || (switches.length === 0 && variants.has("") && !variants.get("")))
      return undefined;

    const variableValues = getVariableValues(
      schema,
      operation.variableDefinitions ?? [],
      args.variableValues ?? {},
      { maxErrors: 0 },
    ).coerced;
    if (!variableValues || switches.some((name) => variableValues[name] === null)) return undefined;
    const key = switches.map((name) => variableValues[name]).join();
    if (!variants.has(key) && variants.size < MAX_VARIANTS) {
      variants.set(key, compileOperation(schema, operation, fragments, variableValues));
    }
    const fields = variants.get(key);
    return (
      fields &&
      runOperation(
        fields,
        { schema, operation, fragments, variableValues, rootValue },
        contextValue,
        meter,
      )
    );
  };

  return {
    onExecute({ executeFn, setExecuteFn }) {
      setExecuteFn((args) => execute(args) ?? (executeFn(args) as unknown));
    },
  };
}

function prepare(schema: GraphQLSchema, document: DocumentNode): Prepared {
  const fragments = Object.create(null) as Prepared["fragments"];
  let switches: string[] | undefined = [];
  visit(document, {
    FragmentDefinition: (node) => void (fragments[node.name.value] = node),
    Directive({ name, arguments: [condition] = [] }) {
      if (name.value !== "skip" && name.value !== "include") switches = undefined;
      if (condition?.value.kind === Kind.VARIABLE) switches?.push(condition.value.name.value);
    },
  });
  return { schema, fragments, switches, variants: new Map() };
}
