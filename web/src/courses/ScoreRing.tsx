import { RingProgress, Text, VisuallyHidden } from "@mantine/core";
import type { ReactNode } from "react";
import { percent } from "./percent.ts";

export function ScoreRing({ score, size }: { score: number; size: number }): ReactNode {
  return (
    <RingProgress
      size={size}
      thickness={size / 14}
      flex="none"
      sections={[{ value: score * 100, color: "green.6" }]}
      label={
        <Text ta="center" fw={600} fz={size / 5.5}>
          <VisuallyHidden>Score: </VisuallyHidden>
          {percent(score)}
        </Text>
      }
    />
  );
}
