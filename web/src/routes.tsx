import type { RouteObject } from "react-router";
import { SessionProvider } from "./account/SessionProvider.tsx";
import { SignedIn } from "./account/SignedIn.tsx";
import { routes as courseRoutes } from "./courses/routes.tsx";
import { ExplorePage } from "./explore/ExplorePage.tsx";
import { routes as keyRoutes } from "./keys/routes.tsx";
import { CrashPage } from "./shell/CrashPage.tsx";
import { lazyPage } from "./shell/lazyPage.ts";
import { Shell } from "./shell/Shell.tsx";
import { Loading } from "./ui/Loading.tsx";
import { NotFound } from "./ui/NotFound.tsx";

const pages: RouteObject[] = [
  { index: true, Component: ExplorePage },
  { path: "sign-in", lazy: lazyPage(() => import("./account/SignInPage.tsx"), "SignInPage") },
  { path: "register", lazy: lazyPage(() => import("./account/RegisterPage.tsx"), "RegisterPage") },
  { path: "library", lazy: lazyPage(() => import("./library/LibraryPage.tsx"), "LibraryPage") },
  {
    path: "authors/:userId",
    lazy: lazyPage(() => import("./explore/AuthorPage.tsx"), "AuthorPage"),
  },
  {
    path: "content/:contentId",
    lazy: lazyPage(() => import("./content/ContentPage.tsx"), "ContentPage"),
  },
  {
    path: "content/:contentId/remixes",
    lazy: lazyPage(() => import("./remix/RemixesPage.tsx"), "RemixesPage"),
  },
  {
    Component: SignedIn,
    children: [
      {
        path: "content/:contentId/edit",
        lazy: lazyPage(() => import("./editor/EditorPage.tsx"), "EditorPage"),
      },
      {
        path: "content/:contentId/history",
        lazy: lazyPage(() => import("./history/HistoryPage.tsx"), "HistoryPage"),
      },
      {
        path: "my/:tab?",
        lazy: lazyPage(() => import("./tree/MyContentPage.tsx"), "MyContentPage"),
      },
      {
        path: "curation/:tab?",
        lazy: lazyPage(() => import("./library/CurationPage.tsx"), "CurationPage"),
      },
      {
        path: "settings",
        lazy: lazyPage(() => import("./settings/SettingsPage.tsx"), "SettingsPage"),
      },
    ],
  },
  ...courseRoutes,
  ...keyRoutes,
  { path: "*", Component: NotFound },
];

export const routes: RouteObject[] = [
  {
    element: (
      <SessionProvider>
        <Shell />
      </SessionProvider>
    ),
    ErrorBoundary: CrashPage,
    // A page that crashes, or is still on its way, leaves the header in place.
    children: [{ ErrorBoundary: CrashPage, HydrateFallback: Loading, children: pages }],
  },
];
