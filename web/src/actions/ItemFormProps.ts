import type { ItemSettingsFragment } from "../generated/hooks.ts";

export interface ItemFormProps {
  item: ItemSettingsFragment;
  /** Closes the dialog. */
  onDone: () => void;
}
