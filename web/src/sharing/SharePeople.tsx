import { CloseButton, Group, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { fullName } from "../account/fullName.ts";
import { PersonAvatar } from "../account/PersonAvatar.tsx";
import {
  type ItemSettingsFragment,
  useShareContentMutation,
  useUnshareContentMutation,
} from "../generated/hooks.ts";
import { EmailForm } from "../ui/EmailForm.tsx";
import { ErrorNotice } from "../ui/ErrorNotice.tsx";

export function SharePeople({
  item: { contentId, shares },
}: {
  item: ItemSettingsFragment;
}): ReactNode {
  const [, share] = useShareContentMutation();
  const [{ error }, unshare] = useUnshareContentMutation();
  const unlisted = shares.totalCount - shares.nodes.length;
  return (
    <Stack gap="sm">
      <EmailForm
        label="Share with a person"
        action="Add"
        onSubmit={(email) => share({ contentId, email })}
      />
      {shares.nodes.map(({ user }) => (
        <Group key={user.userId} gap="xs" wrap="nowrap">
          <PersonAvatar person={user} size={30} />
          <Text size="sm" flex={1}>
            {fullName(user)}
          </Text>
          <Text size="xs" c="dimmed">
            Can read and remix
          </Text>
          <CloseButton
            aria-label={`Stop sharing with ${fullName(user)}`}
            onClick={() => void unshare({ contentId, userId: user.userId })}
          />
        </Group>
      ))}
      {unlisted > 0 && <Text size="sm">And {unlisted} more.</Text>}
      <ErrorNotice error={error} />
    </Stack>
  );
}
