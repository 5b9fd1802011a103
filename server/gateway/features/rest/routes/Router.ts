import { parameterIn, type Route, segmentsOf } from "./Route.ts";

export interface Match {
  /** The request's path after the base path, still percent-encoded. */
  path: string;
  /** The routes that have this path, whatever their method, the most specific first. */
  routes: Route[];
}

/** Finds routes under the base path, wherever the gateway is mounted. */
export class Router {
  readonly #basePath: string;
  readonly #fixedPaths: readonly string[];
  readonly #maxSegments: number;
  /** A parameter's segment is undefined. */
  readonly #patterns: { route: Route; segments: (string | undefined)[] }[];

  /** @param fixedPaths Paths that are served with no route. */
  constructor(basePath: string, routes: readonly Route[], fixedPaths: readonly string[]) {
    this.#basePath = basePath;
    this.#fixedPaths = fixedPaths;
    // A parameter sorts last, so `/posts/mine` comes before `/posts/{id}`.
    const rank = ({ path }: Route): string => path.replace(/\{\w+\}/g, "\uffff");
    this.#patterns = routes
      .toSorted((a, b) => (rank(a) < rank(b) ? -1 : Number(rank(a) > rank(b))))
      .map((route) => ({
        route,
        segments: segmentsOf(route.path).map((text) => (parameterIn(text) ? undefined : text)),
      }));
    this.#maxSegments = Math.max(0, ...this.#patterns.map(({ segments }) => segments.length));
  }

  /** Undefined for a path that is not the REST API's at all. */
  match(pathname: string): Match | undefined {
    const marker = `${this.#basePath}/`;
    let miss: Match | undefined;
    // The prefix under which the gateway is mounted may hold the base path too.
    for (let at = pathname.indexOf(marker); at >= 0; at = pathname.indexOf(marker, at + 1)) {
      const path = pathname.slice(at + this.#basePath.length);
      const match = { path, routes: this.#routesAt(path) };
      if (match.routes.length > 0 || this.#fixedPaths.includes(path)) return match;
      miss ??= match;
    }
    return miss && !/\/graphql\/?$/.test(pathname) ? miss : undefined;
  }

  #routesAt(path: string): Route[] {
    const given = path.split("/", this.#maxSegments + 2).slice(1);
    return this.#patterns
      .filter(
        ({ segments }) =>
          segments.length === given.length &&
          segments.every((text, index) => (text ? text === given[index] : given[index] !== "")),
      )
      .map(({ route }) => route);
  }
}
