import { Anchor, Card, Group, Stack, Title } from "@mantine/core";
import type { ReactNode } from "react";
import { Link } from "react-router";
import classes from "./LinkCard.module.css";

interface Props {
  to: string;
  title: string;
  /** Shown at the far side. */
  aside?: ReactNode;
  children: ReactNode;
}

/** A list item that can be clicked anywhere, though only its title is read out as the link. */
export function LinkCard({ to, title, aside, children }: Props): ReactNode {
  return (
    <Card component="li" className={classes.card}>
      <Group wrap="nowrap" justify="space-between">
        <Stack gap={6} miw={0}>
          <Title order={3}>
            <Anchor component={Link} to={to} inherit underline="never" className={classes.link}>
              {title}
            </Anchor>
          </Title>
          {children}
        </Stack>
        {aside}
      </Group>
    </Card>
  );
}
