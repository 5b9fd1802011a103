import { Anchor, Button, Modal, Stack } from "@mantine/core";
import { IconInbox } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { Link } from "react-router";
import type { IsoDateTime } from "trellis-gateway/wire";
import { useItemDialog } from "../actions/useItemDialog.ts";
import { AuthorLink } from "../content/AuthorLink.tsx";
import { KindIcon } from "../content/KindIcon.tsx";
import { summarize } from "../content/summarize.ts";
import { type ContentCardFragment, useLibraryQueueQuery } from "../generated/hooks.ts";
import { Empty } from "../ui/Empty.tsx";
import { Instant } from "../ui/Instant.tsx";
import { Loaded } from "../ui/Loaded.tsx";
import { Pager } from "../ui/Pager.tsx";
import { Row, RowList } from "../ui/RowList.tsx";
import { usePaging } from "../ui/usePaging.ts";
import { ReviewForm } from "./ReviewForm.tsx";

export function ReviewQueue(): ReactNode {
  const paging = usePaging(20);
  const query = useLibraryQueueQuery({ variables: paging.variables });
  const { name, contentId, close } = useItemDialog();
  const accept = name === "accept";
  const chosen = query[0].data?.libraryQueue.nodes.find(
    ({ content }) => content?.contentId === contentId,
  )?.content;

  return (
    <>
      <Loaded query={query}>
        {({ libraryQueue: { nodes, totalCount } }) =>
          totalCount === 0 ? (
            <Empty icon={IconInbox} title="Nothing is waiting">
              New suggestions show here, the oldest first.
            </Empty>
          ) : (
            <Stack>
              <RowList>
                {nodes.map(
                  ({ content, createdAt }) =>
                    content && (
                      <Suggestion key={content.contentId} item={content} createdAt={createdAt} />
                    ),
                )}
              </RowList>
              <Pager paging={paging} totalCount={totalCount} />
            </Stack>
          )
        }
      </Loaded>
      <Modal
        opened={Boolean(chosen) && (accept || name === "decline")}
        onClose={close}
        title={accept ? "Accept into the library" : "Decline"}
        transitionProps={{ exitDuration: 0 }}
      >
        {chosen && <ReviewForm item={chosen} accept={accept} onDone={close} />}
      </Modal>
    </>
  );
}

function Suggestion({
  item,
  createdAt,
}: {
  item: ContentCardFragment;
  createdAt: IsoDateTime;
}): ReactNode {
  const { open } = useItemDialog();
  const title = (
    <Anchor component={Link} to={`/content/${item.contentId}`} inherit>
      {item.name}
    </Anchor>
  );
  const detail = (
    <>
      {summarize(item).facts} · Suggested by <AuthorLink item={item} /> on{" "}
      <Instant value={createdAt} dayOnly />
    </>
  );
  return (
    <Row icon={<KindIcon type={item.type} />} title={title} detail={detail}>
      <Button variant="default" onClick={() => open("decline", item.contentId)}>
        Decline
      </Button>
      <Button onClick={() => open("accept", item.contentId)}>Accept</Button>
    </Row>
  );
}
