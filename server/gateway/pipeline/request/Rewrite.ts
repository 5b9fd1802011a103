/** Says that a GraphQL request was made by a feature, in place of one that a client sent. */
export interface Rewrite {
  original: Request;
  /** The pattern that the original's path matched, such as `/posts/{id}`, if any. */
  routePath: string | undefined;
}

const rewrites = new WeakMap<Request, Rewrite>();

/** Undefined for a request that is as the client sent it. */
export function rewriteOf(request: Request): Rewrite | undefined {
  return rewrites.get(request);
}

export function recordRewrite(standIn: Request, rewrite: Rewrite): void {
  rewrites.set(standIn, rewrite);
}
