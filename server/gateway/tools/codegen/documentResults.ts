import type { SelectedField, ResultShapes, ResultShape } from "../../api/documents/ResultShapes.ts";
import { typeName } from "./typeName.ts";

const DECLARATION = /^((?:export )?type (\w+) =)([^]*?;)$/gm;
const TOKEN = /\{|\s*\}|\s*(\w+)\??:/g;

/**
 * Gives each field of the result types its description from the schema, for an editor to show.
 * typescript-operations has no option for this, so its output is read again.
 */
export function documentResults(code: string, resultShapes: ResultShapes): string {
  const results = new Map<string, ResultShape[]>();
  for (const node of resultShapes.operations) {
    const name = `${node.name?.value}${typeName(node.operation)}`;
    results.set(typeName(name), resultShapes.shapesOf(node));
  }
  for (const node of resultShapes.fragments) {
    const shapes = resultShapes.shapesOf(node);
    results.set(typeName(`${node.name.value}Fragment`), shapes);
    for (const shape of shapes)
      results.set(typeName(`${node.name.value}_${shape.type.name}_Fragment`), [shape]);
  }
  return code.replace(DECLARATION, (whole, head: string, name: string, type: string) => {
    const shapes = results.get(name);
    return shapes ? head + documentType(type, shapes) : whole;
  });
}

/** A comment belongs to a field only if it starts a line, so each field gets its own. */
function documentType(type: string, root: ResultShape[]): string {
  const open: { shapes: ResultShape[]; ofLastField: ResultShape[] }[] = [];
  const newLine = (): string => `\n${"  ".repeat(open.length)}`;

  return type.replace(TOKEN, (token, key: string | undefined) => {
    const current = open.at(-1);
    if (token === "{") {
      open.push({ shapes: current?.ofLastField ?? root, ofLastField: [] });
      return token;
    }
    if (key === undefined) {
      open.pop();
      return `${newLine()}}`;
    }
    if (!current) return token;
    const fields = current.shapes.flatMap(({ fields }) => fields.filter((f) => f.key === key));
    current.ofLastField = fields.flatMap(({ shapes }) => shapes);
    return [...commentOn(fields), token.trim()].map((line) => newLine() + line).join("");
  });
}

/** A field's doc comment. There is none if the types of a union describe the field differently. */
function commentOn(fields: SelectedField[]): string[] {
  const texts = new Set(
    fields.map(({ definition: { description, deprecationReason } }) =>
      [description, deprecationReason && `@deprecated ${deprecationReason}`]
        .filter(Boolean)
        .join("\n"),
    ),
  );
  const [text] = texts;
  if (!text || texts.size > 1) return [];
  const lines = text.replaceAll("*/", "*\\/").split("\n");
  if (lines.length === 1) return [`/** ${lines[0]} */`];
  return ["/**", ...lines.map((line) => ` * ${line}`.trimEnd()), " */"];
}
