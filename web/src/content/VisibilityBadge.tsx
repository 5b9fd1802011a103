import { Badge } from "@mantine/core";
import type { ReactNode } from "react";
import type { Visibility } from "../generated/hooks.ts";
import { VISIBILITIES } from "./visibilities.ts";

export function VisibilityBadge({ visibility }: { visibility: Visibility }): ReactNode {
  const { label, icon: Icon, color } = VISIBILITIES[visibility];
  return (
    <Badge color={color} leftSection={<Icon size={13} />} flex="none">
      {label}
    </Badge>
  );
}
