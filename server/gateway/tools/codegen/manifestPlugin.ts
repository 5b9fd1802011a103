import { hash } from "node:crypto";
import { type DocumentNode, type GraphQLSchema, Kind, print, visit } from "graphql";
import { ResultShapes } from "../../api/documents/ResultShapes.ts";
import { withFragments } from "../../api/documents/withFragments.ts";

const TYPENAME = { kind: Kind.FIELD, name: { kind: Kind.NAME, value: "__typename" } } as const;
const STRING = /"""(?:\\"""|[^])*?"""|"(?:\\.|[^"\\])*"/g;

/** Each operation by its SHA-256, in the order of their names. */
export function manifestPlugin(
  schema: GraphQLSchema,
  files: readonly { document?: DocumentNode }[],
): string {
  const documents = files.flatMap(({ document }) => document ?? []);
  const { operations, fragments } = new ResultShapes(schema, documents);
  const texts = operations.map((node) => printAsUrql(withFragments(node, fragments))).sort();
  const manifest = Object.fromEntries(texts.map((text) => [hash("sha256", text), text]));
  return `${JSON.stringify(manifest, null, 2)}\n`;
}

/** What urql sends for a generated hook, so that the hash which it works out is the manifest's. */
function printAsUrql(document: DocumentNode): string {
  const formatted = visit(document, {
    // Directives that start with `_` are for urql's cache, and are never sent.
    Directive: ({ name }) => (name.value.startsWith("_") ? null : undefined),
    SelectionSet: {
      leave(node, _key, parent) {
        const isRoot = (parent as { kind: Kind }).kind === Kind.OPERATION_DEFINITION;
        const hasTypename = node.selections.some(
          (field) => field.kind === Kind.FIELD && field.name.value === "__typename" && !field.alias,
        );
        if (isRoot || hasTypename) return undefined;
        return { ...node, selections: [...node.selections, TYPENAME] };
      },
    },
  });
  // urql prints no blank lines, and starts a new line before each string.
  return formatted.definitions.map(print).join("\n").replace(STRING, "\n$&");
}
