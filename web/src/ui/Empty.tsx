import { EmptyState } from "@mantine/core";
import type { Icon } from "@tabler/icons-react";
import type { ReactNode } from "react";

interface Props {
  icon: Icon;
  title: string;
  /** A button that leads out of this state. */
  action?: ReactNode;
  children?: ReactNode;
}

/** Stands in for a list that has nothing in it. */
export function Empty({ icon: Icon, title, action, children }: Props): ReactNode {
  return (
    <EmptyState
      variant="light"
      icon={<Icon />}
      title={title}
      description={children}
      py={48}
      px="md"
      bd="1px dashed var(--line)"
      bdrs="lg"
    >
      {action && <EmptyState.Actions mt="xs">{action}</EmptyState.Actions>}
    </EmptyState>
  );
}
