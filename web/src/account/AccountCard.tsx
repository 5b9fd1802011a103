import { Card, Stack, Text, Title } from "@mantine/core";
import type { ReactNode } from "react";

interface Props {
  title: string;
  description: string;
  /** The way to the other form. */
  footer: ReactNode;
  children: ReactNode;
}

export function AccountCard({ title, description, footer, children }: Props): ReactNode {
  return (
    <Stack maw={420} mx="auto" mt={{ sm: "xl" }} gap="lg">
      <title>{`${title} · Trellis`}</title>
      <Stack gap={6} ta="center">
        <Title order={1}>{title}</Title>
        <Text c="dimmed">{description}</Text>
      </Stack>
      <Card>{children}</Card>
      <Text ta="center" size="sm">
        {footer}
      </Text>
    </Stack>
  );
}
