import { Radio, Stack, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import type { ReactNode } from "react";
import { useNavigate } from "react-router";
import { KINDS } from "../content/kinds.ts";
import { type ContentType, useCreateContentMutation } from "../generated/hooks.ts";
import { useOpenBranches } from "../tree/useOpenBranches.ts";
import { Form } from "../ui/Form.tsx";
import { AccessWarning } from "./AccessWarning.tsx";
import type { ItemFormProps } from "./ItemFormProps.ts";

/** Creates an item inside `item`, or at the top level. A new document opens in the editor. */
export function NewItemForm({
  item: parent,
  onDone,
}: Partial<ItemFormProps> & Pick<ItemFormProps, "onDone">): ReactNode {
  const form = useForm<{ name: string; type: ContentType }>({
    initialValues: { name: "", type: "singleDoc" },
  });
  const [, create] = useCreateContentMutation();
  const [, setOpen] = useOpenBranches();
  const navigate = useNavigate();

  return (
    <Form
      form={form}
      action="Create"
      onCancel={onDone}
      onSubmit={async (values) => {
        const result = await create({ ...values, parentId: parent?.contentId });
        const created = result.data?.createContent;
        if (!created) return result;
        if (parent) setOpen(parent.contentId, true);
        onDone();
        if (created.type === "singleDoc") await navigate(`/content/${created.contentId}/edit`);
        return result;
      }}
    >
      <TextInput
        label="Name"
        required
        autoComplete="off"
        autoFocus
        data-autofocus
        {...form.getInputProps("name")}
      />
      <Radio.Group label="Kind" {...form.getInputProps("type")}>
        <Stack gap="sm" mt={4}>
          {KINDS[parent?.type ?? "folder"].holds.map((type) => (
            <Radio
              key={type}
              value={type}
              label={KINDS[type].label}
              description={KINDS[type].description}
            />
          ))}
        </Stack>
      </Radio.Group>
      <AccessWarning parent={parent} visibility="private" />
    </Form>
  );
}
