import { Anchor } from "@mantine/core";
import type { ReactNode } from "react";
import { Link } from "react-router";
import { fullName } from "../account/fullName.ts";
import type { CreditFragment } from "../generated/hooks.ts";

/** The library's copies belong to a stand-in, and credit their author. */
export function AuthorLink({ item }: { item: CreditFragment }): ReactNode {
  const author = item.libraryAuthor ?? item.owner;
  return (
    // Positioned, to lie above a card's own link.
    <Anchor component={Link} to={`/authors/${author.userId}`} inherit fw={500} pos="relative">
      {fullName(author)}
    </Anchor>
  );
}
