import type { DocumentNode, OperationDefinitionNode } from "graphql";
import type { Blueprint } from "../../api/schema/Blueprint.ts";
import { waysToMeet } from "../../model/config/ScopeRule.ts";
import type { CredentialsKeys } from "./CredentialsConfig.ts";
import { needsOfOperation } from "./scopes/needsOfOperation.ts";

/** The most alternative sets of scopes to list. Rules with `any` multiply them. */
const MAX_WAYS = 8;

/**
 * An operation's `security` in OpenAPI: each scheme, with each minimal set of scopes that suffices.
 */
export function securityOf(
  blueprint: Blueprint<CredentialsKeys>,
  document: DocumentNode,
  operation: OperationDefinitionNode,
): Record<string, string[]>[] {
  const { jwt, apiKeys, scopes } = blueprint.config.credentials ?? {};
  let ways: string[][] = [[]];
  for (const { rule } of scopes ? needsOfOperation(blueprint, document, operation) : []) {
    const joined = ways.flatMap((way) =>
      waysToMeet(rule).map((more) => [...new Set([...way, ...more])].sort()),
    );
    ways = leastOf(joined).slice(0, MAX_WAYS);
  }
  return [
    ...(apiKeys ? ways.map((way) => ({ apiKey: way })) : []),
    // What no scope opens is still open to a token that has no list of scopes.
    ...(jwt ? (ways.length > 0 ? ways : [[]]).map((way) => ({ jwt: way })) : []),
  ];
}

function leastOf(ways: string[][]): string[][] {
  const least: string[][] = [];
  for (const way of ways.sort((a, b) => a.length - b.length)) {
    if (!least.some((less) => less.every((scope) => way.includes(scope)))) least.push(way);
  }
  return least;
}
