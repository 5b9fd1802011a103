import type { IncomingMessage, ServerResponse } from "node:http";
import type { DocumentNode, FormattedExecutionResult, GraphQLSchema } from "graphql";
import type { Db } from "../model/config/Context.ts";
import type { GatewayTypes, Scope, Viewer } from "../model/config/GatewayTypes.ts";

/** What `dbFor` and `execute` take beside a viewer. */
interface CallOptions<T extends GatewayTypes> {
  /**
   * Narrows the viewer's rights, as the scopes of a credential do.
   * @default null, which does not narrow them
   */
  scopes?: readonly Scope<T>[] | ReadonlySet<Scope<T>> | null | undefined;
  /** Takes the place of what the config's `context` returns. */
  context?: (T["context"] & object) | undefined;
}

/** How graphql-codegen's documents, parsed or not, carry the types of an operation. */
interface Typed<Data, Variables> {
  __apiType?: ((variables: Variables) => Data) | undefined;
}

interface ExecuteOptions<T extends GatewayTypes, Data, Variables> extends CallOptions<T> {
  query: string | ((DocumentNode | { charAt(index: number): string }) & Typed<Data, Variables>);
  /** In their wire forms, as a client would send them. */
  variables?: NoInfer<Variables> | undefined;
  /** Which operation to run, if the document has several. */
  operationName?: string | undefined;
  /** @default null, an anonymous visitor */
  viewer?: Viewer<T> | undefined;
}

/** An open gateway: its schema, its database client, and handlers to mount in a server. */
export interface Gateway<T extends GatewayTypes> {
  /** For printing and for tools. Its fields run only in the gateway, and refuse another server. */
  readonly schema: GraphQLSchema;
  /**
   * A database client for work outside a request, such as seeding. It has an anonymous visitor's
   * rights. Use `db.$unguarded` to bypass the policies.
   */
  readonly db: Db<T>;
  /**
   * `ctx.db` outside GraphQL, for your own routes and jobs. `null` and `undefined` are an anonymous
   * visitor. It is cheap to call for each request, and safe to keep.
   *
   * @example
   * app.get("/posts", async (req, res) => res.json(await gateway.dbFor(req.user).post.findMany()));
   */
  readonly dbFor: (viewer: Viewer<T> | undefined, options?: CallOptions<T>) => Db<T>;
  /**
   * Runs a query or a mutation in this process, and gives the JSON that a client would get. The
   * policies and limits apply, but not rate limits or the allow-list.
   *
   * @example
   * const { data, errors } = await gateway.execute({ query: "{ posts { totalCount } }", viewer });
   */
  readonly execute: <Data = Record<string, unknown>, Variables = Record<string, unknown>>(
    options: ExecuteOptions<T, Data, Variables>,
  ) => Promise<FormattedExecutionResult<Data>>;
  /** Answers `/graphql`, `/health/live` and `/health/ready`, as a `node:http` request listener. */
  readonly listener: (request: IncomingMessage, response: ServerResponse) => void;
  /** The same routes, as a fetch handler. The config's `viewer` and `context` get `incoming`. */
  readonly fetch: (request: Request, incoming?: T["incoming"]) => Promise<Response>;
  /**
   * The same routes, for a framework that wraps Node's request and sends the response itself.
   *
   * @example
   * fastify.all("/graphql", gateway.handler);
   */
  readonly handler: (
    request: { raw: IncomingMessage },
    reply: { raw: ServerResponse },
  ) => Promise<Response>;
  /**
   * Begins a graceful shutdown: fails the `/health/ready` check, and ends open subscriptions, which
   * would keep your server from closing. Other requests are still answered.
   */
  drain(): void;
  /** Closes the database's connections. */
  close(): Promise<void>;
}
