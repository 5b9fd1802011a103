import { Text } from "@mantine/core";
import { useNetwork } from "@mantine/hooks";
import type { ReactNode } from "react";

export function OfflineBanner(): ReactNode {
  const { online } = useNetwork();
  return (
    <div role="status">
      {!online && (
        <Text
          size="sm"
          ta="center"
          px="md"
          py={6}
          bg="var(--mantine-color-yellow-light)"
          c="var(--mantine-color-yellow-light-color)"
        >
          You are offline. This page will catch up when you are back.
        </Text>
      )}
    </div>
  );
}
