const ENGINE_FOLDER = /^data\/engines\/([^/]+)\//;
const REGISTRY = "data/engines/engines.ts";
/** The folders that are for one database alone, with the engine that each may import. */
const FOR_ONE_ENGINE = [{ folder: "tools/backup/", engine: "postgresql" }];

/**
 * Says why a file of the gateway may not import one in an engine's folder. Undefined if it may.
 *
 * @param {string} from Relative to `server/gateway/`, as is `to`.
 * @param {string} to
 * @returns {string | undefined}
 */
export function faultOfEngineImport(from, to) {
  const imported = ENGINE_FOLDER.exec(to)?.[1];
  if (!imported || from === REGISTRY || ENGINE_FOLDER.exec(from)?.[1] === imported)
    return undefined;
  if (FOR_ONE_ENGINE.some(({ folder, engine }) => from.startsWith(folder) && engine === imported))
    return undefined;
  return `Only ${REGISTRY} may import data/engines/${imported}/. Add what you need to Engine or Dialect.`;
}

/** @type {(key: string) => string} */
const isProvider = (key) => `:matches([${key}.name=provider], [${key}.property.name=provider])`;
const EQUALITY = "BinaryExpression[operator=/^[!=]==?$/]";
const PROVIDER_NAME = "Literal[value=/^(postgresql|mysql|sqlite)$/]";

/**
 * Refuses code that asks which database it has.
 *
 * @type {import("eslint").Linter.Config}
 */
export const noProviderChecks = {
  files: ["server/gateway/**/*.ts"],
  ignores: [
    "**/*.test.ts",
    "**/testing/**",
    "server/gateway/data/engines/*/**",
    `server/gateway/${REGISTRY}`,
    "server/gateway/model/datamodel/{parseSchema,ProviderTraits}.ts",
  ],
  rules: {
    "no-restricted-syntax": [
      "error",
      {
        selector: [
          `${EQUALITY}${isProvider("left")}`,
          `${EQUALITY}${isProvider("right")}`,
          `${EQUALITY} > ${PROVIDER_NAME}`,
          `SwitchStatement${isProvider("discriminant")}`,
          `SwitchCase > ${PROVIDER_NAME}`,
          `MemberExpression[computed=true]${isProvider("property")}`,
          `CallExpression[callee.property.name=/^(includes|has|get|test)$/]${isProvider("arguments.0")}`,
        ].join(", "),
        message:
          "Do not ask which provider this is. Add what differs to Engine, Dialect or ProviderTraits.",
      },
    ],
  },
};
