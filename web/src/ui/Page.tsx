import { Box, Group, Stack, Text, Title } from "@mantine/core";
import type { ReactNode } from "react";

interface Props {
  /** The heading, and the name of the browser's tab. */
  title: string;
  description?: ReactNode;
  /** Shown above the heading: a `Trail`, as a rule. */
  above?: ReactNode;
  /** Buttons beside the heading. */
  actions?: ReactNode;
  /** The widest that the page may be, in pixels. It is then centred. */
  width?: number;
  children?: ReactNode;
}

export function Page({ title, description, above, actions, width, children }: Props): ReactNode {
  return (
    <Stack gap="lg" maw={width} mx="auto">
      <title>{`${title} · Trellis`}</title>
      <Stack gap="xs">
        {above}
        <Group justify="space-between" align="flex-start">
          <Box flex="1 1 12rem" miw={0}>
            <Title order={1}>{title}</Title>
            {description && (
              <Text component="div" c="dimmed" mt={6}>
                {description}
              </Text>
            )}
          </Box>
          {actions && <Group gap="xs">{actions}</Group>}
        </Group>
      </Stack>
      {children}
    </Stack>
  );
}
