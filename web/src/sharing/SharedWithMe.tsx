import { IconUsers } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { ContentGrid } from "../content/ContentGrid.tsx";
import { useSharedWithMeQuery } from "../generated/hooks.ts";
import { Empty } from "../ui/Empty.tsx";
import { Loaded } from "../ui/Loaded.tsx";
import { usePaging } from "../ui/usePaging.ts";

export function SharedWithMe(): ReactNode {
  const paging = usePaging(12);
  const query = useSharedWithMeQuery({ variables: paging.variables });
  const empty = (
    <Empty icon={IconUsers} title="Nothing is shared with you">
      When someone shares an item with your e-mail address, it shows here.
    </Empty>
  );
  return (
    <Loaded query={query}>
      {({ sharedWithMe }) => <ContentGrid page={sharedWithMe} paging={paging} empty={empty} />}
    </Loaded>
  );
}
