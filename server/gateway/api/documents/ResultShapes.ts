import {
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  getNamedType,
  type GraphQLCompositeType,
  type GraphQLField,
  type GraphQLObjectType,
  type GraphQLSchema,
  isAbstractType,
  isCompositeType,
  Kind,
  type OperationDefinitionNode,
  SchemaMetaFieldDef,
  type SelectionNode,
  TypeMetaFieldDef,
  TypeNameMetaFieldDef,
} from "graphql";

/** What a selection gives for one concrete type. */
export interface ResultShape {
  type: GraphQLObjectType;
  fields: SelectedField[];
}

export interface SelectedField {
  /** Its alias, or else its name. */
  key: string;
  definition: GraphQLField<unknown, unknown>;
  /** Whether a directive may leave it out. */
  isOptional: boolean;
  /** None for a scalar or an enum. */
  shapes: ResultShape[];
}

interface Occurrence<Node> {
  node: Node;
  isOptional: boolean;
}

const CONDITIONS = new Set(["skip", "include", "defer"]);
const META_FIELDS = [TypeNameMetaFieldDef, SchemaMetaFieldDef, TypeMetaFieldDef];

/**
 * Works out the shapes of valid documents' results, with fragments spread and repeated fields
 * merged.
 */
export class ResultShapes {
  readonly fragments: FragmentDefinitionNode[];
  readonly operations: OperationDefinitionNode[];
  readonly #schema: GraphQLSchema;

  constructor(schema: GraphQLSchema, documents: DocumentNode[]) {
    const definitions = documents.flatMap((document) => document.definitions);
    const fragments = definitions.filter((node) => node.kind === Kind.FRAGMENT_DEFINITION);
    // A fragment that two files import is listed by both.
    this.fragments = [...new Map(fragments.map((node) => [node.name.value, node])).values()];
    this.operations = definitions.filter((node) => node.kind === Kind.OPERATION_DEFINITION);
    this.#schema = schema;
  }

  shapesOf(definition: FragmentDefinitionNode | OperationDefinitionNode): ResultShape[] {
    const type =
      definition.kind === Kind.FRAGMENT_DEFINITION
        ? this.#composite(definition.typeCondition.name.value)
        : this.#schema.getRootType(definition.operation)!;
    const { selections } = definition.selectionSet;
    return this.#shapes(
      type,
      selections.map((node) => ({ node, isOptional: false })),
    );
  }

  #shapes(parent: GraphQLCompositeType, selections: Occurrence<SelectionNode>[]): ResultShape[] {
    return this.#concrete(parent).map((type) => {
      const byKey = new Map<string, Occurrence<FieldNode>[]>();
      for (const occurrence of selections.flatMap((each) => this.#spread(type, each))) {
        const key = (occurrence.node.alias ?? occurrence.node.name).value;
        byKey.set(key, [...(byKey.get(key) ?? []), occurrence]);
      }
      return { type, fields: Array.from(byKey, ([key, all]) => this.#merge(type, key, all)) };
    });
  }

  #spread(type: GraphQLObjectType, selection: Occurrence<SelectionNode>): Occurrence<FieldNode>[] {
    const { node } = selection;
    const isOptional =
      selection.isOptional ||
      (node.directives ?? []).some(({ name }) => CONDITIONS.has(name.value));
    if (node.kind === Kind.FIELD) return [{ node, isOptional }];

    const { typeCondition, selectionSet } =
      node.kind === Kind.INLINE_FRAGMENT
        ? node
        : this.fragments.find(({ name }) => name.value === node.name.value)!;
    if (typeCondition && !this.#concrete(this.#composite(typeCondition.name.value)).includes(type))
      return [];
    return selectionSet.selections.flatMap((node) => this.#spread(type, { node, isOptional }));
  }

  #merge(parent: GraphQLObjectType, key: string, all: Occurrence<FieldNode>[]): SelectedField {
    const name = all[0]!.node.name.value;
    const definition =
      META_FIELDS.find((field) => field.name === name) ?? parent.getFields()[name]!;
    const type = getNamedType(definition.type);
    // If an optional field occurs only once, its subfields are present whenever it is.
    const inner = all.flatMap(({ node, isOptional }) =>
      (node.selectionSet?.selections ?? []).map((node) => ({
        node,
        isOptional: isOptional && all.length > 1,
      })),
    );
    return {
      key,
      definition,
      isOptional: all.every(({ isOptional }) => isOptional),
      shapes: isCompositeType(type) ? this.#shapes(type, inner) : [],
    };
  }

  #composite(name: string): GraphQLCompositeType {
    return this.#schema.getType(name) as GraphQLCompositeType;
  }

  #concrete(type: GraphQLCompositeType): readonly GraphQLObjectType[] {
    return isAbstractType(type) ? this.#schema.getPossibleTypes(type) : [type];
  }
}
