import { Blockquote, Button, Group, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { ItemFormProps } from "../actions/ItemFormProps.ts";
import { useItemDialog } from "../actions/useItemDialog.ts";
import { useSuggestForLibraryMutation, useWithdrawSuggestionMutation } from "../generated/hooks.ts";
import { Instant } from "../ui/Instant.tsx";
import { report } from "../ui/report.ts";
import { SuggestionBadge } from "./SuggestionBadge.tsx";

/** Where an item's suggestion stands, and the one thing that its author can do next. */
export function SuggestForm({
  item: { contentId, visibility, suggestion },
  onDone,
}: ItemFormProps): ReactNode {
  const [suggesting, suggest] = useSuggestForLibraryMutation();
  const [withdrawing, withdraw] = useWithdrawSuggestionMutation();
  const { open } = useItemDialog();
  const needsPublishing = visibility !== "public" && suggestion?.status !== "accepted";

  function nextStep(): ReactNode {
    if (suggestion?.status === "accepted") return null;
    if (suggestion?.status === "pending") {
      return (
        <Button
          loading={withdrawing.fetching}
          onClick={() =>
            void withdraw({ contentId }).then((result) => report(result, "Withdrawn.") && onDone())
          }
        >
          Withdraw
        </Button>
      );
    }
    if (needsPublishing)
      return <Button onClick={() => open("share", contentId)}>Change who can read it</Button>;
    return (
      <Button
        loading={suggesting.fetching}
        onClick={() =>
          void suggest({ contentId }).then(
            (result) => report(result, "Sent to the editors.") && onDone(),
          )
        }
      >
        {suggestion ? "Suggest again" : "Suggest"}
      </Button>
    );
  }

  return (
    <>
      <Text size="sm">
        If an editor accepts it, the library keeps a copy that credits you. Your own stays yours to
        change.
        {needsPublishing && <b> Editors see only public items, and this one is {visibility}.</b>}
      </Text>
      {suggestion && (
        <Group gap="xs" fz="sm" c="dimmed">
          <SuggestionBadge status={suggestion.status} />
          <Instant value={suggestion.reviewedAt ?? suggestion.createdAt} />
        </Group>
      )}
      {suggestion?.comment && (
        <Blockquote p="sm" fz="sm" style={{ whiteSpace: "pre-wrap" }}>
          {suggestion.comment}
        </Blockquote>
      )}
      <Group justify="flex-end" gap="xs">
        <Button variant="default" onClick={onDone}>
          {suggestion ? "Done" : "Cancel"}
        </Button>
        {nextStep()}
      </Group>
    </>
  );
}
