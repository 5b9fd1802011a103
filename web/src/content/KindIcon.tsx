import { ThemeIcon } from "@mantine/core";
import type { ReactNode } from "react";
import type { ContentType } from "../generated/hooks.ts";
import { KINDS } from "./kinds.ts";

export function KindIcon({ type, size = 36 }: { type: ContentType; size?: number }): ReactNode {
  const { icon: Icon, color } = KINDS[type];
  return (
    <ThemeIcon variant="light" color={color} size={size} aria-hidden>
      <Icon size={size * 0.6} />
    </ThemeIcon>
  );
}
