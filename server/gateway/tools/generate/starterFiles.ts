import { camelCase, namesFor } from "../../api/schema/derivation/names.ts";
import { type Datamodel, isUnsignedInt, type Model } from "../../model/datamodel/Datamodel.ts";
import { looksSecret } from "../../model/policy/looksSecret.ts";

export const CODEGEN = `import { defineCodegen } from "trellis-gateway/codegen";

export default defineCodegen({
  documents: "src/**/*.graphql",
  output: "src/generated/hooks.ts",
});
`;

/**
 * The text of a first trellis.config.ts, which denies everything.
 *
 * @param paths As they go in the config. `schema` is undefined if Prisma would find it anyway.
 */
export function starterConfig(
  { models }: Datamodel,
  paths: { client: string; schema: string | undefined },
): string {
  const schema = paths.schema ? `\n  schema: ${JSON.stringify(paths.schema)},` : "";
  const hasUnsigned = [...models.values()].some(({ columns }) => columns.some(isUnsignedInt));
  const unsignedInts = hasUnsigned ? "\n  unsignedInts: true," : "";
  return `import { defineGateway } from "trellis-gateway";
import type { PrismaClient } from ${JSON.stringify(paths.client)};
import type { Hidden } from "./trellis.hidden.js";

export default defineGateway<{ client: PrismaClient; hidden: Hidden }>({${schema}
  strictDb: true,${unsignedInts}
  // Nothing is served until a rule allows it. \`read\`, \`create\`, \`update\` and \`delete\` each take
  // true, false, or a function from the viewer to a Prisma \`where\`.
  models: {
${Array.from(models.values(), denied).join("\n")}
  },
});
`;
}

function denied({ name, columns }: Model): string {
  const secrets = columns.filter(looksSecret).map((column) => JSON.stringify(column.name));
  const fields = secrets.length > 0 ? `, fields: { except: [${secrets.join(", ")}] }` : "";
  return `    ${name}: { read: false${fields} },`;
}

/** The names that sign-in libraries give their models. */
const SIGN_IN = /session|token|account|credential|verification|authenticator|user/i;

/**
 * A query for the first columns of the first model that has any to show. `init` tells the user to
 * open that model to everyone, so those that look private come last.
 */
export function starterOperation({
  models,
}: Datamodel): { model: string; name: string; text: string } | undefined {
  const looksPrivate = ({ name, columns }: Model): boolean =>
    SIGN_IN.test(name) || columns.some(looksSecret);
  const all = [...models.values()];
  for (const model of [...all.filter((model) => !looksPrivate(model)), ...all]) {
    const shown = model.columns.filter((column) => !looksSecret(column)).slice(0, 3);
    if (shown.length === 0) continue;
    const name = namesFor(model.name).many;
    const text = `query ${name} {
  ${camelCase(name)} {
    nodes {
${shown.map((column) => `      ${column.name}`).join("\n")}
    }
  }
}
`;
    return { model: model.name, name, text };
  }
  return undefined;
}
