import { dirname, relative, resolve, sep } from "node:path";
import { ROOT } from "../setup/run.js";
import { faultOfEngineImport } from "./engineRules.js";
import { faultOfImport } from "./gatewayLayers.js";

const GATEWAY = "server/gateway/";

/**
 * What of the project each part may import: folders and files by path, and the gateway by name.
 * The first entry that holds a file applies. A `closed` part imports no other package either.
 */
const PARTS = [
  { from: "server/gateway/wire/", to: ["server/gateway/wire/"], closed: true },
  { from: GATEWAY, to: [GATEWAY] },
  {
    from: "server/app/",
    to: [
      "server/app/",
      "prisma/",
      "trellis.config.ts",
      "trellis.hidden.ts",
      "trellis-gateway",
      "trellis-gateway/wire",
    ],
  },
  { from: "trellis.config.ts", to: ["server/app/", "trellis-gateway"] },
  { from: "prisma/", to: ["prisma/"] },
  { from: "web/", to: ["web/", "trellis-gateway/wire"] },
];

/** @type {(path: string) => string} */
const fromRoot = (path) => relative(ROOT, path).replaceAll(sep, "/");

/** @type {(place: string, path: string) => boolean} */
const holds = (place, path) => (place.endsWith("/") ? path.startsWith(place) : path === place);

/** @type {typeof faultOfImport} */
const faultInGateway = (from, to) => faultOfImport(from, to) ?? faultOfEngineImport(from, to);

/**
 * It resolves each path, which `no-restricted-imports` cannot, and sees `import()` too.
 *
 * @type {import("eslint").Rule.RuleModule}
 */
export const importDirections = {
  meta: { type: "problem", schema: [] },
  create(context) {
    const file = fromRoot(context.filename);
    const part = PARTS.find(({ from }) => holds(from, file));
    if (!part) return {};

    /** @type {(node: import("estree").Literal) => void} */
    const check = (node) => {
      const name = String(node.value);
      const isPath = /^[./]/.test(name);
      if (!isPath && !name.startsWith("trellis-gateway") && !part.closed) return;
      const target = isPath ? fromRoot(resolve(dirname(context.filename), name)) : name;
      const message = part.to.some((place) => holds(place, target))
        ? holds(GATEWAY, file) &&
          faultInGateway(file.slice(GATEWAY.length), target.slice(GATEWAY.length))
        : `${part.from} may not import ${target}, only ${part.to.join(", ")}`;
      if (message) context.report({ node, message });
    };
    return { "Literal.source": check, "TSModuleDeclaration > Literal.id": check };
  },
};
