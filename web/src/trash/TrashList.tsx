import { Button, Stack } from "@mantine/core";
import { IconRestore, IconTrash } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { KindIcon } from "../content/KindIcon.tsx";
import {
  type TrashedFragment,
  usePurgeContentMutation,
  useRestoreContentMutation,
  useTrashQuery,
} from "../generated/hooks.ts";
import { ConfirmDialog } from "../ui/ConfirmDialog.tsx";
import { Empty } from "../ui/Empty.tsx";
import { Instant } from "../ui/Instant.tsx";
import { Loaded } from "../ui/Loaded.tsx";
import { Pager } from "../ui/Pager.tsx";
import { report } from "../ui/report.ts";
import { Row, RowList } from "../ui/RowList.tsx";
import { usePaging } from "../ui/usePaging.ts";

export function TrashList(): ReactNode {
  const paging = usePaging(20);
  const query = useTrashQuery({ variables: paging.variables });
  return (
    <Loaded query={query}>
      {({ trashItems: { nodes, totalCount } }) =>
        totalCount === 0 ? (
          <Empty icon={IconTrash} title="The trash is empty">
            What you delete waits here for 30 days, in case you change your mind.
          </Empty>
        ) : (
          <Stack>
            <RowList>
              {nodes.map((item) => (
                <TrashRow key={item.contentId} item={item} />
              ))}
            </RowList>
            <Pager paging={paging} totalCount={totalCount} />
          </Stack>
        )
      }
    </Loaded>
  );
}

function TrashRow({
  item: { contentId, name, type, deletedAt, expiresAt },
}: {
  item: TrashedFragment;
}): ReactNode {
  const [{ fetching }, restore] = useRestoreContentMutation();
  const [, purge] = usePurgeContentMutation();
  const [isAsking, setIsAsking] = useState(false);
  const detail = (
    <>
      Deleted <Instant value={deletedAt} /> · Kept until <Instant value={expiresAt} dayOnly />
    </>
  );
  return (
    <Row icon={<KindIcon type={type} />} title={name} detail={detail}>
      <Button variant="subtle" color="red" onClick={() => setIsAsking(true)}>
        Delete for good
      </Button>
      <Button
        variant="default"
        leftSection={<IconRestore size={18} />}
        loading={fetching}
        onClick={() =>
          void restore({ contentId }).then((result) => report(result, `“${name}” is restored.`))
        }
      >
        Restore
      </Button>
      <ConfirmDialog
        opened={isAsking}
        onClose={() => setIsAsking(false)}
        title="Delete for good?"
        action="Delete"
        onConfirm={async () => report(await purge({ contentId }))}
      >
        “{name}” and all that it holds cannot be brought back. Remixes and assignments that were
        made from it stay.
      </ConfirmDialog>
    </Row>
  );
}
