import { MantineProvider } from "@mantine/core";
import { Notifications } from "@mantine/notifications";
import type { ReactNode } from "react";
import { createBrowserRouter, RouterProvider } from "react-router";
import { routes } from "./routes.tsx";
import { cssVariablesResolver, theme } from "./shell/theme.ts";

const router = createBrowserRouter(routes);

export function App(): ReactNode {
  return (
    <MantineProvider {...{ theme, cssVariablesResolver }} defaultColorScheme="auto">
      <Notifications limit={3} autoClose={6000} />
      <RouterProvider router={router} />
    </MantineProvider>
  );
}
