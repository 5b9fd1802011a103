import { Button, Text, VisuallyHidden } from "@mantine/core";
import { IconChevronDown } from "@tabler/icons-react";
import type { ComponentProps, ReactNode } from "react";
import { fullName } from "../account/fullName.ts";
import { PersonAvatar } from "../account/PersonAvatar.tsx";
import type { ViewerFragment } from "../generated/hooks.ts";

type Props = { viewer: ViewerFragment } & Omit<ComponentProps<"button">, "color">;

export function AccountButton({ viewer, ...button }: Props): ReactNode {
  return (
    <Button
      aria-haspopup="menu"
      {...button}
      variant="subtle"
      color="gray"
      px={6}
      h={42}
      rightSection={<IconChevronDown size={16} />}
    >
      <VisuallyHidden>Account of {fullName(viewer)}</VisuallyHidden>
      <PersonAvatar person={viewer} size={30} />
      <Text span size="sm" fw={500} ml="xs" maw={160} truncate visibleFrom="md" aria-hidden>
        {fullName(viewer)}
      </Text>
    </Button>
  );
}
