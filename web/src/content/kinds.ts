import {
  type Icon,
  IconCards,
  IconFileText,
  IconFolder,
  IconListNumbers,
} from "@tabler/icons-react";
import type { ContentType } from "../generated/hooks.ts";

interface Kind {
  label: string;
  description: string;
  icon: Icon;
  color: string;
  /** The server enforces this. The page only avoids offering what it would refuse. */
  holds: ContentType[];
}

export const KINDS: Record<ContentType, Kind> = {
  singleDoc: {
    label: "Document",
    description: "Text, maths, images and questions",
    icon: IconFileText,
    color: "green",
    holds: [],
  },
  sequence: {
    label: "Problem set",
    description: "Documents and banks, in order",
    icon: IconListNumbers,
    color: "blue",
    holds: ["singleDoc", "select"],
  },
  select: {
    label: "Question bank",
    description: "Each attempt draws a few of its documents",
    icon: IconCards,
    color: "grape",
    holds: ["singleDoc"],
  },
  folder: {
    label: "Folder",
    description: "Holds anything",
    icon: IconFolder,
    color: "yellow",
    holds: ["singleDoc", "sequence", "select", "folder"],
  },
};
