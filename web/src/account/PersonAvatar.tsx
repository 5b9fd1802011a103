import { Avatar } from "@mantine/core";
import type { ReactNode } from "react";
import type { PersonFragment } from "../generated/hooks.ts";
import { fullName } from "./fullName.ts";

const COLORS = ["green", "blue", "grape", "yellow"];

/** Initials, to stand beside a name. */
export function PersonAvatar({
  person,
  size,
}: {
  person: PersonFragment;
  size: number;
}): ReactNode {
  return (
    <Avatar
      name={fullName(person)}
      color="initials"
      allowedInitialsColors={COLORS}
      size={size}
      aria-hidden
    />
  );
}
