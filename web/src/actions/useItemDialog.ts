import { isUuid, type Uuid } from "trellis-gateway/wire";
import { useUrlState } from "../ui/useUrlState.ts";

export type DialogName =
  "new" | "rename" | "draw" | "move" | "remix" | "share" | "suggest" | "accept" | "decline";

interface ItemDialog {
  name: string | null;
  contentId: Uuid | null;
  /** The parent that a move starts out with. */
  to: string | null;
  open: (name: DialogName, contentId?: Uuid, to?: Uuid) => void;
  close: () => void;
}

/** Which dialog is open and about what, kept in `?dialog=` and `?item=`. */
export function useItemDialog(): ItemDialog {
  const [params, change] = useUrlState();
  const item = params.get("item");
  return {
    name: params.get("dialog"),
    contentId: isUuid(item) ? item : null,
    to: params.get("to"),
    open: (dialog, item, to) =>
      change({ dialog, item: item ?? null, to: to ?? null }, { replace: true }),
    close: () => change({ dialog: null, item: null, to: null }, { replace: true }),
  };
}
