import { type ASTNode, type FieldNode, type GraphQLResolveInfo, visit } from "graphql";

interface Memo {
  /** The variables that the plan can depend on, and their values when it was made. */
  names: readonly string[];
  values: readonly unknown[];
  plan: unknown;
}

const NEVER = Symbol("never");

/** A compiled operation gives the same array of nodes each time. Null marks a first use. */
const memos = new WeakMap<readonly FieldNode[], Memo | null>();

/**
 * The plan cache. It gives a root field's last plan if its variables are unchanged, and otherwise
 * makes one. A plan is made before the guard runs, so it holds nothing of a viewer. None is kept
 * for an operation that has run only once.
 *
 * @param covers Whether the plan depends on the field's own arguments, or only on its selection.
 */
export function reusePlan<T>(
  info: GraphQLResolveInfo,
  covers: "field" | "selection",
  makePlan: () => T,
): T {
  if (!info.trellisRawRows) return makePlan();
  const { fieldNodes, variableValues } = info;
  const memo = memos.get(fieldNodes);
  if (memo === undefined) {
    memos.set(fieldNodes, null);
    return makePlan();
  }
  // Objects are made anew for each request, so only plain values can be the same.
  if (memo?.names.every((name, index) => variableValues[name] === memo.values[index]))
    return memo.plan as T;

  const plan = makePlan();
  const parts = fieldNodes.map((node) => (covers === "field" ? node : node.selectionSet!));
  const names = memo?.names ?? variablesIn([...parts, ...Object.values(info.fragments)]);
  const values = names.map((name) => variableValues[name]);
  // What could never match, or is large, is not held on to.
  const kept = values.every(isSmall) ? { values, plan } : { values: [NEVER], plan: undefined };
  memos.set(fieldNodes, { names, ...kept });
  return plan;
}

function isSmall(value: unknown): boolean {
  return typeof value === "string" ? value.length <= 200 : Object(value) !== value;
}

function variablesIn(nodes: readonly ASTNode[]): string[] {
  const names = new Set<string>();
  for (const node of nodes) visit(node, { Variable: ({ name }) => void names.add(name.value) });
  return [...names];
}
