import { Group, Stack, Text, ThemeIcon, Title } from "@mantine/core";
import type { Icon } from "@tabler/icons-react";
import type { ReactNode } from "react";

interface Props {
  icon: Icon;
  title: string;
  action?: ReactNode;
  children: ReactNode;
}

/** A whole page that says why the one asked for is not shown. */
export function Notice({ icon: Icon, title, action, children }: Props): ReactNode {
  return (
    <Stack align="center" ta="center" maw={480} mx="auto" py={56} gap="sm">
      <title>{`${title} · Trellis`}</title>
      <ThemeIcon variant="light" size={72} radius="50%">
        <Icon size={36} />
      </ThemeIcon>
      <Title order={1}>{title}</Title>
      <Text c="dimmed">{children}</Text>
      <Group mt="sm" justify="center" gap="xs">
        {action}
      </Group>
    </Stack>
  );
}
