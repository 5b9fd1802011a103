import {
  type DocumentNode,
  type ExecutableDefinitionNode,
  type FragmentDefinitionNode,
  Kind,
  type OperationDefinitionNode,
  visit,
} from "graphql";

/**
 * An operation, and then the fragments that it uses, each where it is first met. That is their
 * order in a generated hook. A name that is missing or defined twice is left for validation.
 */
export function withFragments(
  operation: OperationDefinitionNode,
  fragments: readonly FragmentDefinitionNode[],
): DocumentNode {
  const definitions = new Set<ExecutableDefinitionNode>();
  const add = (definition: ExecutableDefinitionNode): void => {
    if (definitions.has(definition)) return;
    definitions.add(definition);
    visit(definition, {
      FragmentSpread({ name }) {
        fragments.filter((fragment) => fragment.name.value === name.value).forEach(add);
      },
    });
  };
  add(operation);
  return { kind: Kind.DOCUMENT, definitions: [...definitions] };
}
