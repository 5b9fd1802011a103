import type { IncomingMessage, ServerResponse } from "node:http";
import type { GraphQLSchema } from "graphql";
import type { Db } from "../model/config/Context.ts";
import type { GatewayTypes } from "../model/config/GatewayTypes.ts";

/** An open gateway: its schema, its database client, and handlers to mount in a server. */
export interface Gateway<T extends GatewayTypes> {
  readonly schema: GraphQLSchema;
  /**
   * A database client for work outside a request, such as seeding. It has an anonymous visitor's
   * rights. Use `db.$unguarded` to bypass the policies.
   */
  readonly db: Db<T>;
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
