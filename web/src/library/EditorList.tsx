import { Button, Card, Stack } from "@mantine/core";
import { IconUsers } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { fullName } from "../account/fullName.ts";
import { PersonAvatar } from "../account/PersonAvatar.tsx";
import {
  type PersonFragment,
  useAppointEditorMutation,
  useDismissEditorMutation,
  useEditorsQuery,
} from "../generated/hooks.ts";
import { ConfirmDialog } from "../ui/ConfirmDialog.tsx";
import { EmailForm } from "../ui/EmailForm.tsx";
import { Empty } from "../ui/Empty.tsx";
import { Loaded } from "../ui/Loaded.tsx";
import { report } from "../ui/report.ts";
import { Row, RowList } from "../ui/RowList.tsx";

export function EditorList(): ReactNode {
  const query = useEditorsQuery();
  const [, appoint] = useAppointEditorMutation();
  return (
    <Stack maw={640}>
      <Card>
        <EmailForm
          label="Appoint an editor"
          action="Appoint"
          onSubmit={(email) => appoint({ email })}
        />
      </Card>
      <Loaded query={query}>
        {({ editors }) =>
          editors.length === 0 ? (
            <Empty icon={IconUsers} title="There are no editors">
              Suggestions wait until you appoint one.
            </Empty>
          ) : (
            <RowList>
              {editors.map((editor) => (
                <Editor key={editor.userId} editor={editor} />
              ))}
            </RowList>
          )
        }
      </Loaded>
    </Stack>
  );
}

function Editor({ editor }: { editor: PersonFragment }): ReactNode {
  const [, dismiss] = useDismissEditorMutation();
  const [isAsking, setIsAsking] = useState(false);
  return (
    <Row icon={<PersonAvatar person={editor} size={36} />} title={fullName(editor)}>
      <Button variant="default" onClick={() => setIsAsking(true)}>
        Remove
      </Button>
      <ConfirmDialog
        opened={isAsking}
        onClose={() => setIsAsking(false)}
        title="Remove this editor?"
        action="Remove"
        onConfirm={async () => report(await dismiss({ userId: editor.userId }))}
      >
        {fullName(editor)} will no longer review suggestions. What they accepted stays in the
        library.
      </ConfirmDialog>
    </Row>
  );
}
