import { Skeleton, Stack, VisuallyHidden } from "@mantine/core";
import type { ReactNode } from "react";

export function Loading(): ReactNode {
  return (
    <Stack role="status" aria-busy gap="sm">
      <VisuallyHidden>Loading…</VisuallyHidden>
      <Skeleton h={32} w="40%" />
      <Skeleton h={72} />
      <Skeleton h={72} />
      <Skeleton h={72} />
    </Stack>
  );
}
