import { Button, CopyButton, Divider, Group } from "@mantine/core";
import { IconCheck, IconLink } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import type { ItemFormProps } from "../actions/ItemFormProps.ts";
import { useSetVisibilityMutation, type Visibility } from "../generated/hooks.ts";
import { ErrorNotice } from "../ui/ErrorNotice.tsx";
import { announce } from "../ui/report.ts";
import { SharePeople } from "./SharePeople.tsx";
import { VisibilityChoice } from "./VisibilityChoice.tsx";

export function SharePanel({ item, onDone }: ItemFormProps): ReactNode {
  // A choice waits for its button, since the arrow keys pass through each on the way to another.
  const [choice, setChoice] = useState<Visibility>();
  const [{ fetching, error }, setVisibility] = useSetVisibilityMutation();
  const { contentId, name } = item;
  const visibility = choice ?? item.visibility;
  const isChanged = visibility !== item.visibility;

  async function apply(): Promise<void> {
    const result = await setVisibility({ contentId, visibility });
    if (result.error) return;
    announce(`“${name}” is now ${visibility}.`);
    onDone();
  }

  return (
    <>
      <SharePeople item={item} />
      <Divider />
      <VisibilityChoice item={item} value={visibility} onChange={setChoice} />
      <ErrorNotice error={error} />
      <Group justify="space-between" mt={4}>
        <CopyButton value={`${location.origin}/content/${contentId}`}>
          {({ copied, copy }) => (
            <Button
              variant="default"
              leftSection={copied ? <IconCheck size={18} /> : <IconLink size={18} />}
              onClick={copy}
              aria-live="polite"
            >
              {copied ? "Copied" : "Copy link"}
            </Button>
          )}
        </CopyButton>
        <Button loading={fetching} onClick={isChanged ? () => void apply() : onDone}>
          {isChanged ? `Make ${visibility}` : "Done"}
        </Button>
      </Group>
    </>
  );
}
