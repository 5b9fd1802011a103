import { use } from "react";
import type { ViewerFragment } from "../generated/hooks.ts";
import { Session } from "./Session.ts";

/** Null for a visitor, and undefined until the server has said. */
export function useViewer(): ViewerFragment | null | undefined {
  return use(Session).viewer;
}
