import { type OperationDefinitionNode, TokenKind, type VariableDefinitionNode } from "graphql";

/** Its description, or else the comment lines straight above it. */
export function descriptionOf(
  node: OperationDefinitionNode | VariableDefinitionNode,
): string | undefined {
  if (node.description) return node.description.value;
  const lines: string[] = [];
  let below = node.loc!.startToken;
  for (let token = below.prev; token?.kind === TokenKind.COMMENT; token = token.prev) {
    // A comment that ends a line of code is about that code.
    if (token.line !== below.line - 1 || token.prev?.line === token.line) break;
    lines.unshift(token.value.replace(/^ /, ""));
    below = token;
  }
  return lines.join("\n") || undefined;
}
