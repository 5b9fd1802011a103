import { useOutletContext } from "react-router";
import type { ViewerFragment } from "../generated/hooks.ts";

/** The viewer, on a page whose route is a child of `SignedIn`. */
export function useSignedInViewer(): ViewerFragment {
  return useOutletContext();
}
