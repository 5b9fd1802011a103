import type { ReactNode } from "react";
import { type OutlineItemFragment, useMyContentQuery } from "../generated/hooks.ts";
import { Loaded } from "../ui/Loaded.tsx";
import { Outline } from "./Outline.ts";

interface Props {
  children: (outline: Outline) => ReactNode;
  /** The pages so far, and the cursor that follows them. */
  earlier?: OutlineItemFragment[];
  after?: string | null;
}

/** Fetches all of the viewer's items. Each page is a component, so each stays up to date. */
export function WithOutline({ children, earlier = [], after }: Props): ReactNode {
  const query = useMyContentQuery({ variables: { first: 100, after } });
  return (
    <Loaded query={query}>
      {({ myContents: { nodes, pageInfo } }) => {
        const items = [...earlier, ...nodes];
        if (!pageInfo.hasNextPage) return children(new Outline(items));
        return (
          <WithOutline earlier={items} after={pageInfo.endCursor}>
            {children}
          </WithOutline>
        );
      }}
    </Loaded>
  );
}
