import { Tabs } from "@mantine/core";
import type { ReactNode } from "react";
import { useLocation, useNavigate } from "react-router";

interface Props {
  label: string;
  tabs: { to: string; label: ReactNode }[];
  children: ReactNode;
}

/** Tabs that each have a path of their own. */
export function LinkTabs({ label, tabs, children }: Props): ReactNode {
  const path = useLocation().pathname.replace(/\/$/, "");
  const navigate = useNavigate();
  return (
    <Tabs value={path} onChange={(to) => void navigate(to!)} activateTabWithKeyboard={false}>
      <Tabs.List aria-label={label}>
        {tabs.map(({ to, label }) => (
          <Tabs.Tab key={to} value={to} fw={500}>
            {label}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      <Tabs.Panel value={path} pt="lg">
        {children}
      </Tabs.Panel>
    </Tabs>
  );
}
