import {
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  getNamedType,
  type GraphQLNamedType,
  isInterfaceType,
  isObjectType,
  Kind,
  type OperationDefinitionNode,
  type SelectionSetNode,
} from "graphql";
import type { Blueprint } from "../../../api/schema/Blueprint.ts";
import { fieldScopes } from "./fieldScopes.ts";
import { type Need, needsOfFields } from "./needsOfFields.ts";

export type LocatedNeed = Need & { node: FieldNode };

const bySchema = new WeakMap<object, ReturnType<typeof needsOfFields>>();

/**
 * What a credential with scopes needs for all that a valid operation selects, whether or not a
 * directive would skip it. Each rule comes once, with the first field that needs it.
 */
export function needsOfOperation(
  blueprint: Blueprint,
  document: DocumentNode,
  operation: OperationDefinitionNode,
): LocatedNeed[] {
  const { schema } = blueprint;
  if (!bySchema.has(schema)) bySchema.set(schema, needsOfFields(blueprint));
  const needsOf = bySchema.get(schema)!;

  const found = new Map<string, LocatedNeed>();
  const add = (need: Need, node: FieldNode): void => {
    const key = JSON.stringify(need.rule);
    if (!found.has(key)) found.set(key, { ...need, node });
  };
  const unvisited = new Map<string, FragmentDefinitionNode>();
  for (const definition of document.definitions) {
    if (definition.kind === Kind.FRAGMENT_DEFINITION)
      unvisited.set(definition.name.value, definition);
  }

  const visitField = (node: FieldNode, parent: GraphQLNamedType): void => {
    if (!isObjectType(parent) && !isInterfaceType(parent)) return;
    const field = parent.getFields()[node.name.value];
    // `__typename` and introspection need nothing.
    if (!field) return;
    const onInterface = isInterfaceType(parent) ? fieldScopes(field) : undefined;
    if (onInterface !== undefined)
      add({ rule: onInterface, action: `use ${parent.name}.${field.name}` }, node);

    for (const type of isObjectType(parent) ? [parent] : schema.getPossibleTypes(parent)) {
      for (const need of needsOf(type, type.getFields()[field.name]!)) add(need, node);
    }
    if (node.selectionSet) visit(node.selectionSet, getNamedType(field.type));
  };

  const visit = ({ selections }: SelectionSetNode, parent: GraphQLNamedType): void => {
    for (const node of selections) {
      if (node.kind === Kind.FIELD) {
        visitField(node, parent);
        continue;
      }
      const fragment = node.kind === Kind.INLINE_FRAGMENT ? node : unvisited.get(node.name.value);
      if (node.kind === Kind.FRAGMENT_SPREAD) unvisited.delete(node.name.value);
      if (!fragment) continue;
      const condition = fragment.typeCondition?.name.value;
      visit(fragment.selectionSet, condition ? schema.getType(condition)! : parent);
    }
  };

  const root = schema.getRootType(operation.operation);
  if (root) visit(operation.selectionSet, root);
  return [...found.values()];
}
