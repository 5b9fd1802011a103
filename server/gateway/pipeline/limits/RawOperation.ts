import {
  type FieldNode,
  type GraphQLCompositeType,
  type GraphQLSchema,
  isObjectType,
  Kind,
  type OperationDefinitionNode,
  type SelectionNode,
  type SelectionSetNode,
  valueFromASTUntyped,
  type ValueNode,
} from "graphql";
import type { Outline } from "./checkDocument.ts";

export interface TypedSelectionSet {
  type: GraphQLCompositeType;
  set: SelectionSetNode;
}

export interface Occurrence {
  parent: GraphQLCompositeType;
  node: FieldNode;
}

export type Variables = Readonly<Record<string, unknown>>;

/** A valid operation with its variables not yet coerced, so that they may be of any type. */
export class RawOperation {
  /** The variables that have been read. An estimate stays valid while these keep their values. */
  readonly reads = new Map<string, unknown>();
  readonly schema: GraphQLSchema;
  readonly node: OperationDefinitionNode;
  readonly #fragments: Outline["fragments"];
  readonly #variables: Variables;

  constructor(
    schema: GraphQLSchema,
    node: OperationDefinitionNode,
    fragments: Outline["fragments"],
    given: Variables,
  ) {
    this.schema = schema;
    this.node = node;
    this.#fragments = fragments;
    const defaults = new Map(
      node.variableDefinitions?.map((node) => [node.variable.name.value, node.defaultValue]),
    );
    const read = (_: object, name: string): unknown => {
      const value = variableOf(given, name);
      this.reads.set(name, value);
      const fallback = defaults.get(name);
      return value === undefined && fallback ? valueFromASTUntyped(fallback) : value;
    };
    this.#variables = new Proxy({}, { get: read });
  }

  valueOf(node: ValueNode | undefined): unknown {
    return node && valueFromASTUntyped(node, this.#variables);
  }

  /** The fields by their names in the response, for whichever type the object turns out to have. */
  collect(sets: readonly TypedSelectionSet[]): Map<string, Occurrence[]> {
    const fields = new Map<string, Occurrence[]>();
    const spread = new Set<unknown>();
    const visit = ({ type, set }: TypedSelectionSet): void => {
      for (const node of set.selections) {
        if (this.#isSkipped(node)) continue;
        if (node.kind === Kind.FIELD) {
          const key = (node.alias ?? node.name).value;
          if (!fields.has(key)) fields.set(key, []);
          fields.get(key)!.push({ parent: type, node });
          continue;
        }
        const fragment =
          node.kind === Kind.INLINE_FRAGMENT ? node : this.#fragments.get(node.name.value)!;
        if (spread.has(fragment)) continue;
        spread.add(fragment);
        const condition = fragment.typeCondition;
        const wanted = condition && this.schema.getType(condition.name.value);
        const isNarrower = wanted && (isObjectType(wanted) || !isObjectType(type));
        visit({
          type: isNarrower ? (wanted as GraphQLCompositeType) : type,
          set: fragment.selectionSet,
        });
      }
    };
    sets.forEach(visit);
    return fields;
  }

  #isSkipped({ directives = [] }: SelectionNode): boolean {
    return directives.some(
      ({ name: { value: name }, arguments: args }) =>
        (name === "skip" || name === "include") &&
        this.valueOf(args?.[0]?.value) === (name === "skip"),
    );
  }
}

export function variableOf(variables: Variables, name: string): unknown {
  return Object.hasOwn(variables, name) ? variables[name] : undefined;
}
