import {
  type DocumentNode,
  type ExecutionArgs,
  getOperationAST,
  type GraphQLSchema,
  type OperationDefinitionNode,
} from "graphql";
import type { Limits } from "../../model/config/limits.ts";
import { checkDocument, type Outline } from "./checkDocument.ts";
import { checkVariables } from "./checkInputs.ts";
import { estimateCost, type Estimate } from "./estimateCost.ts";
import { overLimit } from "./overLimit.ts";
import { RawOperation, variableOf, type Variables } from "./RawOperation.ts";
import { badInput, variableIssues } from "./variableIssues.ts";

const MANY_VALUES = 1000;

/** The arguments of an execution on which its cost depends. */
export type OperationArgs = Pick<
  ExecutionArgs,
  "schema" | "document" | "operationName" | "variableValues"
>;

/** An operation's estimated cost, and how often it calls each root field. */
export interface OperationCost {
  cost: number;
  calls: Estimate["calls"];
}

interface CachedCost extends OperationCost {
  schema: GraphQLSchema;
  reads: [name: string, value: unknown][];
}

/**
 * Checks operations against the config's limits, and estimates their cost. Its results are cached
 * for as long as Yoga keeps the document.
 */
export class LimitChecker {
  readonly #limits: Limits;
  readonly #outlines = new WeakMap<DocumentNode, Outline>();
  readonly #latest = new WeakMap<OperationDefinitionNode, CachedCost>();

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  /** Runs the checks that must come before validation. */
  outline(document: DocumentNode): Outline {
    let outline = this.#outlines.get(document);
    if (!outline) this.#outlines.set(document, (outline = checkDocument(document, this.#limits)));
    return outline;
  }

  /** Runs the checks that need a valid document and its variables, and returns the cost. */
  check(args: OperationArgs): OperationCost {
    const { schema, document, operationName, variableValues } = args;
    const node = getOperationAST(document, operationName);
    if (!node) return { cost: 1, calls: new Map() }; // The executor refuses it.
    const { fragments, inputs } = this.outline(document);
    const variables: Variables = variableValues ?? {};
    const values = checkVariables(variables, inputs.get(node)!, this.#limits);
    if (values > MANY_VALUES) checkTypes(node, args);

    const latest = this.#latest.get(node);
    const isSame = ([name, value]: CachedCost["reads"][number]): boolean =>
      variableOf(variables, name) === value;
    if (latest?.schema === schema && latest.reads.every(isSame)) return latest;

    const operation = new RawOperation(schema, node, fragments, variables);
    const operationCost = this.#admit(estimateCost(operation, this.#limits));
    const reads = [...operation.reads];
    if (reads.every(([, value]) => isSmall(value)))
      this.#latest.set(node, { ...operationCost, schema, reads });
    return operationCost;
  }

  #admit({ rows, introspection, calls }: Estimate): OperationCost {
    const { maxCost, maxIntrospectionCost } = this.#limits;
    if (rows > maxCost) {
      const message = `The operation could reach ${rows} rows, over the limit of ${maxCost}. Ask for smaller pages.`;
      throw overLimit("maxCost", message);
    }
    if (introspection > maxIntrospectionCost) {
      const message = `The introspection costs ${introspection}, over the limit of ${maxIntrospectionCost}.`;
      throw overLimit("maxIntrospectionCost", message);
    }
    return { cost: Math.max(1, rows + introspection), calls };
  }
}

/**
 * Checks the types of variables ahead of the executor, which prints a bad object in full for each
 * of its errors. For a large object that takes seconds.
 */
function checkTypes(
  { variableDefinitions = [] }: OperationDefinitionNode,
  args: OperationArgs,
): void {
  for (const definition of variableDefinitions) {
    if (variableOf(args.variableValues ?? {}, definition.variable.name.value) == null) continue;
    const issues = variableIssues(definition, args);
    if (issues.length > 0) throw badInput(issues, definition);
  }
}

/**
 * Whether a variable's value may be cached: page sizes and flags, but not a caller's text or
 * objects.
 */
function isSmall(value: unknown): boolean {
  return value == null || typeof value === "number" || typeof value === "boolean";
}
