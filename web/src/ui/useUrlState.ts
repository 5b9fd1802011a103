import { useSearchParams } from "react-router";

type Changes = Record<string, string | null>;

/**
 * State that is kept in the query string, so that its link can be shared. A change leaves the
 * other parameters and the scroll position alone. Null or "" removes a parameter.
 */
export function useUrlState(): [
  URLSearchParams,
  (changes: Changes, options?: { replace: boolean }) => void,
] {
  const [params, setParams] = useSearchParams();

  function change(changes: Changes, options?: { replace: boolean }): void {
    // Not `params`, which is out of date after an `await` or an earlier change.
    const next = new URLSearchParams(location.search);
    for (const [name, value] of Object.entries(changes)) {
      if (value) next.set(name, value);
      else next.delete(name);
    }
    setParams(next, { preventScrollReset: true, ...options });
  }

  return [params, change];
}
