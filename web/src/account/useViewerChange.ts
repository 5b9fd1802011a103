import { use } from "react";
import { useNavigate } from "react-router";
import { Session } from "./Session.ts";

/** To call once the cookie has changed. It empties the cache, and goes on to `path`. */
export function useViewerChange(): (path: string) => void {
  const { reset } = use(Session);
  const navigate = useNavigate();
  return (path) => {
    void navigate(path, { replace: true });
    reset();
  };
}
