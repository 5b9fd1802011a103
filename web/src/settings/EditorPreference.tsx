import { Switch } from "@mantine/core";
import { type ReactNode, startTransition, useOptimistic } from "react";
import { useSetIsAuthorMutation, type ViewerFragment } from "../generated/hooks.ts";
import { report } from "../ui/report.ts";

export function EditorPreference({ viewer }: { viewer: ViewerFragment }): ReactNode {
  const [, save] = useSetIsAuthorMutation();
  const [isAuthor, showAtOnce] = useOptimistic(viewer.isAuthor ?? false);
  return (
    <Switch
      label="Use the plain source editor"
      description="A fixed-width font, and no formatting buttons."
      checked={isAuthor}
      onChange={({ target: { checked } }) =>
        startTransition(async () => {
          showAtOnce(checked);
          report(await save({ userId: viewer.userId, isAuthor: checked }), "Your choice is saved.");
        })
      }
    />
  );
}
