import { type SchemaTypes, SubscriptionFieldBuilder } from "@pothos/core";
import { type ResolverContext, SESSION } from "../../data/session/ResolverContext.ts";
import { LiveQuery } from "./LiveQuery.ts";

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- How Pothos is extended.
  namespace PothosSchemaTypes {
    // eslint-disable-next-line @typescript-eslint/no-unused-vars -- They must match the original's.
    interface SubscriptionFieldBuilder<Types extends SchemaTypes, ParentShape> {
      /**
       * A `subscribe` that makes a field a live query. `resolve` runs at once, and again after any
       * write to a model that it read through `ctx.db`. A result is sent only if it has changed.
       *
       * @example
       * t.int({ subscribe: t.liveQuery, resolve: (_, _args, { db }) => db.post.count() })
       */
      liveQuery: (root: unknown, args: unknown, context: object) => AsyncIterable<unknown>;
    }
  }
}

export function subscribeLive(_root: unknown, _args: unknown, context: ResolverContext): LiveQuery {
  return new LiveQuery(context[SESSION].store.changes);
}

Object.assign(SubscriptionFieldBuilder.prototype, { liveQuery: subscribeLive });
