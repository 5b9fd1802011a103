import {
  type FieldNode,
  getArgumentValues,
  getDirectiveValues,
  getNamedType,
  type GraphQLField,
  GraphQLIncludeDirective,
  type GraphQLObjectType,
  type GraphQLResolveInfo,
  GraphQLSkipDirective,
  isAbstractType,
  Kind,
  type NamedTypeNode,
  print,
  type SelectionNode,
} from "graphql";

declare module "graphql" {
  interface GraphQLResolveInfo {
    /** Whether the executor takes a `RawRow` for each row. */
    readonly trellisRawRows?: boolean;
  }
}

type OperationInfo = Pick<
  GraphQLResolveInfo,
  "schema" | "fragments" | "variableValues" | "trellisRawRows"
>;

/** A field of an operation, with every place where it is written with the same arguments. */
export class Selection {
  readonly definition: GraphQLField<unknown, unknown>;
  readonly nodes: FieldNode[];
  readonly #operation: OperationInfo;

  constructor(
    definition: GraphQLField<unknown, unknown>,
    nodes: FieldNode[],
    operation: OperationInfo,
  ) {
    this.definition = definition;
    this.nodes = nodes;
    this.#operation = operation;
  }

  static of(info: GraphQLResolveInfo): Selection {
    return new Selection(info.parentType.getFields()[info.fieldName]!, [...info.fieldNodes], info);
  }

  get name(): string {
    return this.definition.name;
  }

  get wantsRawRows(): boolean {
    return this.#operation.trellisRawRows === true;
  }

  get args(): Record<string, unknown> {
    return getArgumentValues(this.definition, this.nodes[0]!, this.#operation.variableValues);
  }

  /** The same field, merged with others of its type: `nodes` and `edges.node` read the same rows. */
  with(others: readonly Selection[]): Selection {
    return new Selection(
      this.definition,
      [this, ...others].flatMap(({ nodes }) => nodes),
      this.#operation,
    );
  }

  /** The fields selected inside this one, through fragments, `@skip` and `@include`. */
  children(): Selection[] {
    const type = getNamedType(this.definition.type) as GraphQLObjectType;
    const found = new Map<string, Selection>();
    const seenFragments = new Set<string>();

    const visit = (node: SelectionNode): void => {
      if (this.#isSkipped(node)) return;
      if (node.kind === Kind.FIELD) {
        const definition = type.getFields()[node.name.value];
        if (!definition) return; // __typename
        const key = keyOf(node);
        if (!found.has(key)) found.set(key, new Selection(definition, [], this.#operation));
        found.get(key)!.nodes.push(node);
        return;
      }
      if (node.kind === Kind.FRAGMENT_SPREAD) {
        if (seenFragments.has(node.name.value)) return;
        seenFragments.add(node.name.value);
      }
      const fragment =
        node.kind === Kind.FRAGMENT_SPREAD ? this.#operation.fragments[node.name.value]! : node;
      if (this.#applies(fragment.typeCondition, type))
        fragment.selectionSet.selections.forEach(visit);
    };
    for (const node of this.nodes) node.selectionSet?.selections.forEach(visit);
    return [...found.values()];
  }

  #isSkipped(node: SelectionNode): boolean {
    if (!node.directives?.length) return false;
    const { variableValues } = this.#operation;
    return (
      getDirectiveValues(GraphQLSkipDirective, node, variableValues)?.if === true ||
      getDirectiveValues(GraphQLIncludeDirective, node, variableValues)?.if === false
    );
  }

  #applies(condition: NamedTypeNode | undefined, type: GraphQLObjectType): boolean {
    if (!condition || condition.name.value === type.name) return true;
    const { schema } = this.#operation;
    const wanted = schema.getType(condition.name.value);
    return isAbstractType(wanted) && schema.isSubType(wanted, type);
  }
}

const keys = new WeakMap<FieldNode, string>();

function keyOf(node: FieldNode): string {
  if (!node.arguments?.length) return node.name.value;
  let key = keys.get(node);
  if (!key)
    keys.set(node, (key = `${node.name.value}(${node.arguments.map((arg) => print(arg)).join()})`));
  return key;
}
