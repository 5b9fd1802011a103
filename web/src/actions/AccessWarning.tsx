import { Alert } from "@mantine/core";
import { IconEye } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { Visibility } from "../generated/hooks.ts";
import { accessGained, type Parent } from "./accessGained.ts";

/** Says so if going into `parent` would let more people read an item. */
export function AccessWarning({
  parent,
  visibility,
}: {
  parent: Parent | undefined;
  visibility: Visibility;
}): ReactNode {
  const gained = parent && accessGained(visibility, parent);
  if (!gained) return null;
  return (
    <Alert color="yellow" icon={<IconEye />} role="status">
      It will be {gained}, as “{parent.name}” is.
    </Alert>
  );
}
