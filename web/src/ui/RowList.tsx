import { Box, Card, Group, Text } from "@mantine/core";
import type { ReactNode } from "react";
import classes from "./RowList.module.css";

/** A panel of `Row`s. */
export function RowList({ children }: { children: ReactNode }): ReactNode {
  return (
    <Card component="ul" padding={0} m={0}>
      {children}
    </Card>
  );
}

interface RowProps {
  icon: ReactNode;
  title: ReactNode;
  detail?: ReactNode;
  /** Buttons, which go beneath the text on a phone. */
  children?: ReactNode;
}

export function Row({ icon, title, detail, children }: RowProps): ReactNode {
  return (
    <Group component="li" p="md" gap="sm" className={classes.row}>
      <Group flex={detail ? "1 1 16rem" : 1} wrap="nowrap" gap="sm">
        {icon}
        <Box miw={0}>
          <Text component="div" fw={500}>
            {title}
          </Text>
          <Text size="sm" c="dimmed">
            {detail}
          </Text>
        </Box>
      </Group>
      <Group gap="xs" ml="auto">
        {children}
      </Group>
    </Group>
  );
}
