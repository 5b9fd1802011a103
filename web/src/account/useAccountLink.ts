import { useLocation } from "react-router";

/** A link to sign in or register, which leads back to this page afterwards. */
export function useAccountLink(to: "/sign-in" | "/register"): string {
  const { pathname, search } = useLocation();
  if (pathname === "/sign-in" || pathname === "/register") return to + search;
  return pathname === "/" ? to : `${to}?${new URLSearchParams({ next: pathname + search })}`;
}
