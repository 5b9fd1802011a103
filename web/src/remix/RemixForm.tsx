import { Text } from "@mantine/core";
import { useForm } from "@mantine/form";
import type { ReactNode } from "react";
import { useNavigate } from "react-router";
import type { Uuid } from "trellis-gateway/wire";
import { AccessWarning } from "../actions/AccessWarning.tsx";
import type { ItemFormProps } from "../actions/ItemFormProps.ts";
import { ParentSelect } from "../actions/ParentSelect.tsx";
import { useRemixContentMutation } from "../generated/hooks.ts";
import { WithOutline } from "../tree/WithOutline.tsx";
import { Form } from "../ui/Form.tsx";
import { announce } from "../ui/report.ts";

export function RemixForm({ item: { contentId, type }, onDone }: ItemFormProps): ReactNode {
  const form = useForm<{ parentId: Uuid | null }>({ initialValues: { parentId: null } });
  const [, remix] = useRemixContentMutation();
  const navigate = useNavigate();
  const { parentId } = form.values;

  return (
    <WithOutline>
      {(outline) => (
        <Form
          form={form}
          action="Make the copy"
          onCancel={onDone}
          onSubmit={async () => {
            const result = await remix({ contentId, parentId });
            if (!result.data) return result;
            announce("This copy is yours to change.");
            onDone();
            await navigate(`/content/${result.data.remixContent.contentId}`);
            return result;
          }}
        >
          <Text size="sm">
            You get all that it holds, with the answer keys. The copy credits its source, and
            changes to either leave the other alone.
          </Text>
          <ParentSelect
            label="Put it in"
            {...{ outline, type }}
            value={parentId}
            onChange={(id) => form.setFieldValue("parentId", id)}
            error={form.errors.parentId}
          />
          <AccessWarning parent={outline.find(parentId)} visibility="private" />
        </Form>
      )}
    </WithOutline>
  );
}
