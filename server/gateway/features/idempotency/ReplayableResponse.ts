import {
  type ASTNode,
  type DocumentNode,
  type ExecutionResult,
  GraphQLError,
  visit,
} from "graphql";
import { GatewayError } from "../../errors/GatewayError.ts";
import { answerFor } from "../../errors/prismaCodes.ts";

/** What is stored of a first attempt, to be replayed to its retries. */
export interface ReplayableResponse {
  result: ExecutionResult;
  /** The headers that its resolvers set, such as a cookie. */
  headers: [name: string, value: string][];
}

/** Enough for the plug-ins further on to treat a replayed error as they treated the first. */
interface StoredError {
  message: string;
  path: GraphQLError["path"];
  extensions: GraphQLError["extensions"];
  /** The error's nodes, as positions among the document's nodes. */
  nodes: number[];
  cause: "gateway" | "graphql" | "fault";
}

interface StoredResponse
  extends Pick<ExecutionResult, "data">, Pick<ReplayableResponse, "headers"> {
  errors?: StoredError[];
}

export function encodeResponse(
  { result, headers }: ReplayableResponse,
  document: DocumentNode,
): string {
  const positions = new Map(result.errors && nodesOf(document).map((node, at) => [node, at]));
  const errors = result.errors?.map((error): StoredError => {
    const { message, path, extensions } = error;
    const nodes = (error.nodes ?? []).flatMap((node) => positions.get(node) ?? []);
    const cause = kindOfCause(error);
    if (cause !== "fault") return { message, path, extensions, nodes, cause };
    return {
      message: "The first attempt under this key failed.",
      path,
      extensions: {},
      nodes,
      cause,
    };
  });
  return JSON.stringify({ data: result.data, errors, headers });
}

export function decodeResponse(text: string, document: DocumentNode): ReplayableResponse {
  const { data, errors: stored, headers } = JSON.parse(text) as StoredResponse;
  if (!stored) return { result: { data }, headers };
  const all = nodesOf(document);
  const errors = stored.map(
    (error) =>
      new GraphQLError(error.message, {
        nodes: error.nodes.map((at) => all[at]!),
        path: error.path,
        extensions: error.extensions,
        originalError: causeOf(error),
      }),
  );
  return { result: { errors, data }, headers };
}

function kindOfCause(error: Error): StoredError["cause"] {
  if (!(error instanceof GraphQLError)) return "fault";
  if (error.originalError) return kindOfCause(answerFor(error.originalError));
  return error instanceof GatewayError ? "gateway" : "graphql";
}

function causeOf({ cause, message, extensions }: StoredError): Error | undefined {
  if (cause === "gateway")
    return new GatewayError(extensions.code as GatewayError["code"], message);
  return cause === "fault" ? new Error(message) : undefined;
}

function nodesOf(document: DocumentNode): ASTNode[] {
  const nodes: ASTNode[] = [];
  visit(document, { enter: (node) => void nodes.push(node) });
  return nodes;
}
