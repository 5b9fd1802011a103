import type { ComponentType } from "react";

/**
 * A route's `lazy`, for a page that is a named export.
 *
 * @example
 * { path: "sign-in", lazy: lazyPage(() => import("./SignInPage.tsx"), "SignInPage") }
 */
export function lazyPage<Name extends string>(
  load: () => Promise<Record<NoInfer<Name>, ComponentType>>,
  name: Name,
): () => Promise<{ Component: ComponentType }> {
  return async () => ({ Component: (await load())[name] });
}
