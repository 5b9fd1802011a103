import { useUrlState } from "./useUrlState.ts";

/** A dialog that is open while `?dialog=` names it: its props, and what opens it. */
export function useDialog(name: string): [{ opened: boolean; onClose: () => void }, () => void] {
  const [params, change] = useUrlState();
  const isOpen = (params: URLSearchParams): boolean => params.get("dialog") === name;

  function onClose(): void {
    // Its action may have led to another page already.
    if (isOpen(new URLSearchParams(location.search))) change({ dialog: null }, { replace: true });
  }

  return [{ opened: isOpen(params), onClose }, () => change({ dialog: name })];
}
