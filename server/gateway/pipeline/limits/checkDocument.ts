import {
  type ArgumentNode,
  type DirectiveNode,
  type DocumentNode,
  type ExecutableDefinitionNode,
  type FragmentDefinitionNode,
  isExecutableDefinitionNode,
  Kind,
  type SelectionSetNode,
} from "graphql";
import { GatewayError } from "../../errors/GatewayError.ts";
import type { Limits } from "../../model/config/limits.ts";
import { checkLiteral, checkValueCount, type InputCounts } from "./checkInputs.ts";
import { overLimit } from "./overLimit.ts";

/**
 * The nesting allowed per level of `maxDepth`. Fragments deepen the stack, but not the response.
 */
const NESTING_PER_LEVEL = 5;

/** What `checkDocument` found: the fragments by name, and the inputs of each operation. */
export interface Outline {
  fragments: ReadonlyMap<string, FragmentDefinitionNode>;
  inputs: ReadonlyMap<ExecutableDefinitionNode, InputCounts>;
}

/**
 * Checks a document's size and depth before validation, parts of which take quadratic time or
 * recurse. It merges fields as execution does and stops at the first limit, so no fragment can make
 * it slow.
 */
export function checkDocument({ definitions }: DocumentNode, limits: Limits): Outline {
  if (!definitions.every(isExecutableDefinitionNode))
    throw invalid("A document may hold only operations and fragments.");
  const operations = definitions.filter((node) => node.kind === Kind.OPERATION_DEFINITION);
  const declared = definitions.filter((node) => node.kind === Kind.FRAGMENT_DEFINITION);
  const fragments = new Map(declared.map((node) => [node.name.value, node]));

  const walk = new Walk(fragments, limits);
  const inputs = new Map(operations.map((node) => [node, walk.definition(node)]));
  // An unused fragment is an error, but validation goes through it all the same.
  for (const node of declared) if (!walk.reached.has(node)) walk.definition(node);
  return { fragments, inputs };
}

export function checkNesting(nesting: number, limits: Limits): void {
  if (nesting > limits.maxDepth * NESTING_PER_LEVEL) throw tooDeep(limits);
}

/** A selection set, with the fragments, named or not, that lead to it. */
interface NestedSet {
  set: SelectionSetNode;
  within: readonly unknown[];
}

class Walk {
  readonly reached = new Set<FragmentDefinitionNode>();
  readonly #fragments: Outline["fragments"];
  readonly #limits: Limits;
  #selections = 0;
  /** The number of input values in the definitions that were walked before this one. */
  #earlierValues = 0;
  #inputs: InputCounts = { values: 0, variables: new Map() };

  constructor(fragments: Outline["fragments"], limits: Limits) {
    this.#fragments = fragments;
    this.#limits = limits;
  }

  definition(node: ExecutableDefinitionNode): InputCounts {
    this.#earlierValues += this.#inputs.values;
    const inputs: InputCounts = (this.#inputs = { values: 0, variables: new Map() });
    this.#arguments(node);
    this.#level([{ set: node.selectionSet, within: [] }], 1);

    const variables = node.kind === Kind.OPERATION_DEFINITION ? node.variableDefinitions : [];
    for (const { variable, defaultValue } of variables ?? []) {
      const name = variable.name.value;
      if (defaultValue)
        checkLiteral(`$${name}`, defaultValue, inputs, this.#limits, inputs.variables.get(name));
    }
    return inputs;
  }

  #level(sets: readonly NestedSet[], depth: number): void {
    const { maxDepth, maxFields } = this.#limits;
    if (depth > maxDepth) throw tooDeep(this.#limits);
    const children = new Map<string, NestedSet[]>();
    const spread = new Set<FragmentDefinitionNode>();

    const collect = ({ set, within }: NestedSet): void => {
      checkNesting(depth + within.length, this.#limits);
      for (const node of set.selections) {
        if (++this.#selections > maxFields) {
          const message = `With its fragments written out, the document is over the limit of ${maxFields} fields.`;
          throw overLimit("maxFields", message);
        }
        this.#arguments(node);
        if (node.kind === Kind.FIELD) {
          if (!node.selectionSet) continue;
          const key = (node.alias ?? node.name).value;
          if (!children.has(key)) children.set(key, []);
          children.get(key)!.push({ set: node.selectionSet, within });
        } else if (node.kind === Kind.INLINE_FRAGMENT) {
          collect({ set: node.selectionSet, within: [...within, node] });
        } else {
          const fragment = this.#fragments.get(node.name.value);
          if (within.includes(fragment))
            throw invalid(`The fragment "${node.name.value}" is spread within itself.`);
          if (!fragment || spread.has(fragment)) continue;
          spread.add(fragment);
          this.reached.add(fragment);
          this.#arguments(fragment);
          collect({ set: fragment.selectionSet, within: [...within, fragment] });
        }
      }
    };
    sets.forEach(collect);
    for (const merged of children.values()) this.#level(merged, depth + 1);
  }

  #arguments(node: {
    arguments?: readonly ArgumentNode[] | undefined;
    directives?: readonly DirectiveNode[] | undefined;
  }): void {
    for (const { name, value } of node.arguments ?? [])
      checkLiteral(`The argument "${name.value}"`, value, this.#inputs, this.#limits);
    for (const directive of node.directives ?? []) {
      this.#inputs.values++;
      this.#arguments(directive);
    }
    checkValueCount(this.#earlierValues + this.#inputs.values, this.#limits);
  }
}

function tooDeep({ maxDepth }: Limits): GatewayError {
  return overLimit("maxDepth", `The selection is nested past the limit of ${maxDepth} levels.`);
}

function invalid(message: string): GatewayError {
  return new GatewayError("BAD_REQUEST", message, { http: { status: 400, spec: true } });
}
