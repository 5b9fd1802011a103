import { Burger, Button, Group, NavLink } from "@mantine/core";
import { useDisclosure } from "@mantine/hooks";
import {
  IconBooks,
  IconChalkboard,
  IconCompass,
  IconFolders,
  IconRosetteDiscountCheck,
} from "@tabler/icons-react";
import type { ReactNode } from "react";
import { Link, useLocation } from "react-router";
import { useViewer } from "../account/useViewer.ts";
import classes from "./Shell.module.css";

const PLACES = [
  { to: "/", label: "Explore", Icon: IconCompass, within: /^\/$/ },
  { to: "/library", label: "Library", Icon: IconBooks, within: /^\/library/ },
  { to: "/my", label: "My content", Icon: IconFolders, within: /^\/my/ },
  {
    to: "/courses",
    label: "Courses",
    Icon: IconChalkboard,
    within: /^\/(courses|assignments|join)/,
  },
];
const CURATION = {
  to: "/curation",
  label: "Curation",
  Icon: IconRosetteDiscountCheck,
  within: /^\/curation/,
};

/** A row of links on a wide screen, and a list that folds out on a phone. */
export function Navigation(): ReactNode {
  const [isOpen, { toggle, close }] = useDisclosure();
  const { pathname } = useLocation();
  const viewer = useViewer();
  const places = (viewer?.isEditor || viewer?.isAdmin ? [...PLACES, CURATION] : PLACES).map(
    (place) => ({
      ...place,
      current: place.within.test(pathname) ? ("page" as const) : undefined,
    }),
  );

  return (
    <>
      <Group component="nav" aria-label="Main" visibleFrom="sm" gap={2} ml="md" wrap="nowrap">
        {places.map(({ to, label, current }) => (
          <Button
            key={to}
            component={Link}
            to={to}
            aria-current={current}
            variant={current ? "light" : "subtle"}
            color={current ? "green" : "gray"}
            fw={500}
            px="sm"
          >
            {label}
          </Button>
        ))}
      </Group>
      <Burger
        hiddenFrom="sm"
        size="sm"
        style={{ order: -1 }}
        aria-label="Menu"
        aria-expanded={isOpen}
        onClick={toggle}
      />
      {isOpen && (
        <nav aria-label="Main" className={classes.fold}>
          {places.map(({ to, label, Icon, current }) => (
            <NavLink
              key={to}
              component={Link}
              to={to}
              label={label}
              leftSection={<Icon size={20} />}
              aria-current={current}
              onClick={close}
              py="sm"
              bdrs="md"
            />
          ))}
        </nav>
      )}
    </>
  );
}
