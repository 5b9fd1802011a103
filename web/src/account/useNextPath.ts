import { useSearchParams } from "react-router";

/** Where to go after signing in. Anyone can write `?next=`, so it never leads off this site. */
export function useNextPath(): string {
  const next = useSearchParams()[0].get("next") ?? "";
  return /^\/(?!\/)[^\s\\]*$/.test(next) ? next : "/my";
}
