import { hash } from "node:crypto";
import { GraphQLError } from "graphql";
import type { GraphQLParams, Plugin } from "graphql-yoga";
import { LRUCache } from "lru-cache";
import { badRequest } from "../../errors/badRequest.ts";
import { GatewayError } from "../../errors/GatewayError.ts";
import { inProcessCallOf } from "../../pipeline/request/InProcessCall.ts";
import { rewriteOf } from "../../pipeline/request/Rewrite.ts";
import type { Services } from "../../pipeline/services/Services.ts";
import { AllowList } from "./AllowList.ts";
import type { PersistedOperationsKeys } from "./PersistedOperationsConfig.ts";
import { bareId, readManifests } from "./readManifests.ts";

/** About what an entry takes beside its text: its hash, and its place in the cache. */
const ENTRY_BYTES = 200;

/**
 * Finds an operation by its id: in a manifest, or among those that clients have registered. Yoga
 * has a plug-in for each, but each refuses an id that only the other knows.
 */
export function usePersistedOperations({
  config,
  root,
}: Services<PersistedOperationsKeys>): Plugin {
  if (!config.persistedOperations) return { onParams: refuseHash };
  const { manifest, allowList, automatic } = config.persistedOperations;
  const listed = readManifests(root, manifest);
  const allowed = allowList ? new AllowList(listed.values()) : undefined;
  const registered =
    automatic &&
    new LRUCache<string, string>({
      maxSize: automatic.maxBytes,
      sizeCalculation: (text) => Buffer.byteLength(text) + ENTRY_BYTES,
    });

  const admit = (text: string, id: string | undefined): void => {
    if (id !== undefined && listed.get(id) === text) return;
    if (allowed && !allowed.has(text)) {
      const message = "This server runs only the operations in its manifest.";
      throw new GatewayError("FORBIDDEN", message, { http: { status: 403 } });
    }
    if (id === undefined) return;
    if (hash("sha256", text) !== id) throw badRequest("The hash is not the SHA-256 of the query.");
    registered?.set(id, text);
  };

  return {
    onParams({ request, params, setParams, context }) {
      // The text of an in-process call is the server's own.
      if (inProcessCallOf(context)) return;
      // Yoga has an error for parameters of the wrong type.
      if (typeof params !== "object" || !params || rewriteOf(request)) return;
      const { documentId = documentIdInUrl(request, params), ...others } = params as Params;
      const id = idOf(documentId, others.extensions?.persistedQuery);
      if (others.query == null && id !== undefined) {
        others.query = listed.get(id) ?? registered?.get(id);
        if (others.query === undefined)
          throw askForText("PersistedQueryNotFound", "PERSISTED_QUERY_NOT_FOUND");
      } else if (typeof others.query === "string") admit(others.query, id);
      if (id !== undefined) setParams(others);
    },
  };
}

type Params = GraphQLParams & { documentId?: unknown };

/** The `documentId` of a GET request, which Yoga's query string parser drops. */
function documentIdInUrl({ method, url }: Request, { query }: Params): string | null {
  if (method !== "GET" || query || !url.includes("documentId=")) return null;
  return new URLSearchParams(url.slice(url.indexOf("?"))).get("documentId");
}

function idOf(documentId: unknown, extension: unknown): string | undefined {
  if (typeof documentId === "string") return bareId(documentId);
  if (documentId != null) throw badRequest("documentId must be a string.");
  if (extension == null) return undefined;
  const { version, sha256Hash } = extension as Record<string, unknown>;
  if (version === 1 && typeof sha256Hash === "string") return bareId(sha256Hash);
  throw badRequest('extensions.persistedQuery must be { "version": 1, "sha256Hash": "…" }.');
}

/**
 * Refuses a hash when the feature is off, so that Apollo's client falls back to sending the text.
 */
function refuseHash({ params }: { params: GraphQLParams | null }): void {
  if (params?.query == null && params?.extensions?.persistedQuery)
    throw askForText("PersistedQueryNotSupported", "PERSISTED_QUERY_NOT_SUPPORTED");
}

/**
 * The error that tells a client to send the query's text. Clients recognize these messages and
 * codes, and the status is 200 because it is a normal step of the protocol.
 */
function askForText(message: string, code: string): GraphQLError {
  return new GraphQLError(message, { extensions: { code, http: { status: 200 } } });
}
