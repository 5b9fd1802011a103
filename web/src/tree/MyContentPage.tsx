import { Button, Text } from "@mantine/core";
import { IconFolders, IconPlus } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useParams } from "react-router";
import { ItemDialogs } from "../actions/ItemDialogs.tsx";
import { useItemDialog } from "../actions/useItemDialog.ts";
import { SharedWithMe } from "../sharing/SharedWithMe.tsx";
import { TrashList } from "../trash/TrashList.tsx";
import { Empty } from "../ui/Empty.tsx";
import { LinkTabs } from "../ui/LinkTabs.tsx";
import { NotFound } from "../ui/NotFound.tsx";
import { Page } from "../ui/Page.tsx";
import { ContentTree } from "./ContentTree.tsx";
import { WithOutline } from "./WithOutline.tsx";

const TABS = [
  { to: "/my", label: "Mine", Panel: Mine },
  { to: "/my/shared", label: "Shared with me", Panel: SharedWithMe },
  { to: "/my/trash", label: "Trash", Panel: TrashList },
];

export function MyContentPage(): ReactNode {
  const { tab } = useParams();
  const Panel = TABS.find(({ to }) => to === (tab ? `/my/${tab}` : "/my"))?.Panel;
  const { open } = useItemDialog();

  if (!Panel) return <NotFound />;
  const add = (
    <Button leftSection={<IconPlus size={18} />} onClick={() => open("new")}>
      New
    </Button>
  );
  return (
    <Page title="My content" actions={!tab && add}>
      <LinkTabs label="My content" tabs={TABS}>
        <Panel />
      </LinkTabs>
      <ItemDialogs />
    </Page>
  );
}

function Mine(): ReactNode {
  const { open } = useItemDialog();
  return (
    <WithOutline>
      {(outline) =>
        outline.items.length === 0 ? (
          <Empty
            icon={IconFolders}
            title="Nothing here yet"
            action={<Button onClick={() => open("new")}>Create your first item</Button>}
          >
            Write a document of your own, or remix one that you find in Explore.
          </Empty>
        ) : (
          <>
            <ContentTree outline={outline} />
            <Text size="xs" c="dimmed" mt="sm" visibleFrom="sm">
              Drag an item to move or reorder it, or use its menu.
            </Text>
          </>
        )
      }
    </WithOutline>
  );
}
