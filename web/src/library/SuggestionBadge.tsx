import { Badge } from "@mantine/core";
import type { ReactNode } from "react";
import type { SuggestionStatus } from "../generated/hooks.ts";

const BADGES: Record<SuggestionStatus, { color: string; children: string }> = {
  pending: { color: "yellow", children: "Waiting for an editor" },
  accepted: { color: "grape", children: "Accepted into the library" },
  declined: { color: "gray", children: "Declined by an editor" },
};

export function SuggestionBadge({ status }: { status: SuggestionStatus }): ReactNode {
  return <Badge {...BADGES[status]} />;
}
