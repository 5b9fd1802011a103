import { useForm } from "@mantine/form";
import type { ReactNode } from "react";
import { isUuid } from "trellis-gateway/wire";
import { useMoveContentMutation } from "../generated/hooks.ts";
import { useOpenBranches } from "../tree/useOpenBranches.ts";
import { WithOutline } from "../tree/WithOutline.tsx";
import { Form } from "../ui/Form.tsx";
import { AccessWarning } from "./AccessWarning.tsx";
import type { ItemFormProps } from "./ItemFormProps.ts";
import { ParentSelect } from "./ParentSelect.tsx";
import { useItemDialog } from "./useItemDialog.ts";

export function MoveForm({ item, onDone }: ItemFormProps): ReactNode {
  const { contentId, type, visibility } = item;
  const { to } = useItemDialog();
  const presentId = item.parent?.contentId ?? null;
  const form = useForm({ initialValues: { parentId: isUuid(to) ? to : presentId } });
  const [, move] = useMoveContentMutation();
  const [, setOpen] = useOpenBranches();
  const { parentId } = form.values;

  function finish(): void {
    if (parentId) setOpen(parentId, true);
    onDone();
  }

  return (
    <WithOutline>
      {(outline) => (
        <Form
          form={form}
          action="Move"
          onCancel={onDone}
          onSubmit={async () => (parentId === presentId ? {} : move({ contentId, parentId }))}
          onSuccess={finish}
        >
          <ParentSelect
            label="Move to"
            {...{ outline, type }}
            except={contentId}
            value={parentId}
            onChange={(id) => form.setFieldValue("parentId", id)}
            error={form.errors.parentId}
          />
          {parentId !== presentId && (
            <AccessWarning parent={outline.find(parentId)} visibility={visibility} />
          )}
        </Form>
      )}
    </WithOutline>
  );
}
