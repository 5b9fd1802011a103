import type { RouteObject } from "react-router";
import { SignedIn } from "../account/SignedIn.tsx";
import { lazyPage } from "../shell/lazyPage.ts";

export const routes: RouteObject[] = [
  { path: "courses", lazy: lazyPage(() => import("./list/CoursesPage.tsx"), "CoursesPage") },
  { path: "join/:code?", lazy: lazyPage(() => import("./join/JoinPage.tsx"), "JoinPage") },
  {
    Component: SignedIn,
    children: [
      {
        path: "courses/assign/:contentId?",
        lazy: lazyPage(() => import("./assign/AssignPage.tsx"), "AssignPage"),
      },
      {
        path: "courses/:courseId/:tab?",
        lazy: lazyPage(() => import("./course/CoursePage.tsx"), "CoursePage"),
      },
      {
        path: "assignments/:assignmentId/:tab?",
        lazy: lazyPage(() => import("./assignment/AssignmentPage.tsx"), "AssignmentPage"),
      },
      {
        path: "assignments/:assignmentId/students/:userId",
        lazy: lazyPage(() => import("./attempt/StudentWorkPage.tsx"), "StudentWorkPage"),
      },
    ],
  },
];
