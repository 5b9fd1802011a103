import { Anchor, Breadcrumbs } from "@mantine/core";
import { IconChevronRight } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { Link } from "react-router";

/** Links to what is above this page, from the top down. */
export function Trail({ links }: { links: { to: string; label: string }[] }): ReactNode {
  return (
    <nav aria-label="Breadcrumbs">
      <Breadcrumbs separator={<IconChevronRight size={14} aria-hidden />} separatorMargin={6}>
        {links.map(({ to, label }) => (
          <Anchor key={to} component={Link} to={to} size="sm" fw={500} maw="16rem" py={4} truncate>
            {label}
          </Anchor>
        ))}
      </Breadcrumbs>
    </nav>
  );
}
