import type { Datamodel, Field } from "../../model/datamodel/Datamodel.ts";
import { isClosed, type Policies } from "../../model/policy/Policies.ts";

/** Where the types go, from the project's root. */
export const HIDDEN_FILE = "trellis.hidden.ts";

/**
 * The types of what the policies hide from `ctx.db`. They come from the policies and not from the
 * config's text, since a rule on a relation also hides its foreign key, and so may a scope.
 */
export function printHiddenTypes({ models }: Datamodel, policies: Policies): string {
  const entries = Array.from(models.values(), ({ name, fields }) => {
    const all = [...fields.values()];
    const closed = all.filter((field) => isClosed(field, policies));
    const nullable = all.filter((field) => !closed.includes(field) && mayBeHidden(field, policies));
    return `  ${name}: {\n    closed: ${union(closed)};\n    nullable: ${union(nullable)};\n  };\n`;
  });
  return `// Written by \`trellis generate\`. Do not edit it.

/** The fields that \`ctx.db\` cannot read, and those that a rule can make null. */
// prettier-ignore
export interface Hidden {
${entries.join("")}}
`;
}

/** A list of rows that is hidden is empty, and never null. */
function mayBeHidden(field: Field, policies: Policies): boolean {
  const { read, reach } = policies.field(field);
  if (field.kind === "column") return read !== true;
  return !field.isList && [read, reach, policies.model(field.target).read].some((r) => r !== true);
}

function union(fields: readonly Field[]): string {
  return fields.map(({ name }) => JSON.stringify(name)).join(" | ") || "never";
}
