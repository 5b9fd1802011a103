import type { RequestListener } from "node:http";
import type { YogaServerInstance } from "graphql-yoga";
import { restoreEmptyBody } from "./restoreEmptyBody.ts";

/** The gateway as a listener for `node:http` or Express. */
export function createListener(yoga: YogaServerInstance<object, object>): RequestListener {
  return (request, response) => {
    restoreEmptyBody(request, request);
    void yoga.requestListener(request, response);
  };
}
