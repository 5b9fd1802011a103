/** @typedef {import("eslint").Rule.Node} Node */

/** @type {(node: Node) => boolean} */
const isNamedFunction = (node) =>
  node.type === "FunctionDeclaration"
    ? node.parent.type !== "ExportNamedDeclaration"
    : node.type === "Property" && node.value.type.endsWith("FunctionExpression");

/**
 * Refuses an `$unguarded` with no reason: a comment with "Unguarded: …" before it, before a
 * statement that holds it, or before the nearest function or method that has a name.
 *
 * @type {import("eslint").Rule.RuleModule}
 */
export const unguardedReasons = {
  meta: { type: "problem", schema: [] },
  create(context) {
    /** @type {(node: Node) => boolean} */
    const hasReason = (node) =>
      context.sourceCode.getCommentsBefore(node).some(({ value }) => /Unguarded: \S/.test(value)) ||
      (!isNamedFunction(node) &&
        node.parent?.type !== "Program" &&
        hasReason(/** @type {Node} */ (node.parent)));

    return {
      /** @param {Node} node */
      ":matches(Identifier[name='$unguarded'], Literal[value='$unguarded'])"(node) {
        if (hasReason(node)) return;
        context.report({
          node,
          message: 'Use a rule, or say why none will do in a comment: "Unguarded: …".',
        });
      },
    };
  },
};
