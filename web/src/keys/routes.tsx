import type { RouteObject } from "react-router";
import { SignedIn } from "../account/SignedIn.tsx";
import { lazyPage } from "../shell/lazyPage.ts";

export const routes: RouteObject[] = [
  {
    Component: SignedIn,
    children: [
      { path: "settings/keys", lazy: lazyPage(() => import("./KeysPage.tsx"), "KeysPage") },
    ],
  },
];
