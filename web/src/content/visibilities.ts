import { type Icon, IconLink, IconLock, IconWorld } from "@tabler/icons-react";
import type { Visibility } from "../generated/hooks.ts";

interface Level {
  label: string;
  description: string;
  icon: Icon;
  color: string;
  rank: number;
}

export const VISIBILITIES: Record<Visibility, Level> = {
  private: {
    label: "Private",
    description: "Only you, and the people you share it with",
    icon: IconLock,
    color: "gray",
    rank: 0,
  },
  unlisted: {
    label: "Unlisted",
    description: "Anyone with the link can read and remix it. No search finds it",
    icon: IconLink,
    color: "yellow",
    rank: 1,
  },
  public: {
    label: "Public",
    description: "Anyone can find it, read it and remix it",
    icon: IconWorld,
    color: "green",
    rank: 2,
  },
};

export function isMoreVisible(one: Visibility, other: Visibility): boolean {
  return VISIBILITIES[one].rank > VISIBILITIES[other].rank;
}
