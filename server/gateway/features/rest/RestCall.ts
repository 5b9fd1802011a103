import type { AsSent } from "../../pipeline/request/asSent.ts";
import { recordRewrite } from "../../pipeline/request/Rewrite.ts";
import type { Route } from "./routes/Route.ts";
import type { Match } from "./routes/Router.ts";

/** A request to the REST API. The plug-ins see a GraphQL request in its place. */
export interface RestCall extends Match, AsSent {
  original: Request;
  /** Undefined if none has this path and method. */
  route: Route | undefined;
}

const calls = new WeakMap<Request, RestCall>();

/** The call that a GraphQL request stands in for, if any. */
export function restCallOf(request: Request): RestCall | undefined {
  return calls.get(request);
}

export function recordRestCall(standIn: Request, call: RestCall): void {
  calls.set(standIn, call);
  recordRewrite(standIn, { original: call.original, routePath: call.route?.path });
}
