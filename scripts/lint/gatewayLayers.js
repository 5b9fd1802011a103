/** The files of a folder itself, as opposed to those in its subfolders. */
const OWN = ".";

/**
 * The order of the layers in `server/gateway/` and in its folders, the lowest first. A layer may
 * import only those before it, so no two folders can import each other.
 *
 * A folder that is not listed may import its subfolders, and they neither it nor one another. That
 * is what keeps the features apart.
 *
 * @type {Record<string, string[]>}
 */
export const LAYERS = {
  "": [
    "wire",
    "errors",
    "model",
    "data",
    "api",
    "pipeline",
    "features",
    "startup",
    OWN,
    "tools",
    "cli",
  ],
  model: ["datamodel", "tree", "config", "policy", "guard"],
  data: [
    "memory",
    "sql",
    "redis",
    "changes",
    "database",
    "engines",
    "store",
    "write",
    "session",
    "client",
  ],
  "data/database": ["refusals", "url", OWN],
  "data/engines/postgresql": ["sql", "url", "migrations", "server", "pglite", OWN],
  "data/write": ["input", "values", "tables", "checks", "steps", OWN],
  api: ["documents", "scalars", "read", "execute", "schema"],
  "api/schema": ["derivation", "queries", "mutations", OWN],
  pipeline: ["log", "request", "services", "identity", "limits", "metering", "http"],
  "features/rest": ["routes", "openapi", OWN],
  startup: [OWN, "serve"],
  tools: ["codegen", "generate", "backup"],
};

/**
 * Says why one file of the gateway may not import another. Undefined if it may.
 *
 * @param {string} from Relative to `server/gateway/`, as is `to`.
 * @param {string} to
 * @returns {string | undefined}
 */
export function faultOfImport(from, to) {
  const [source, target] = [foldersOf(from), foldersOf(to)];
  const depth = source.findIndex((name, index) => name !== target[index]);
  if (depth === -1) return undefined;
  const parent = source.slice(0, depth);
  const order = LAYERS[parent.join("/")];
  const [importer = OWN, imported = OWN] = [source[depth], target[depth]];
  const rank = order?.indexOf(imported) ?? -1;
  if (order ? rank !== -1 && rank < order.indexOf(importer) : importer === OWN) return undefined;
  const [a, b] = [importer, imported].map((name) =>
    [...parent, name === OWN ? "*.ts" : `${name}/`].join("/"),
  );
  return `${a} may not import ${b}, which is not below it in scripts/lint/gatewayLayers.js`;
}

/** @type {(path: string) => string[]} */
const foldersOf = (path) => [...path.split("/").slice(0, -1), OWN];
