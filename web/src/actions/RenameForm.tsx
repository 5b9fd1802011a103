import { TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import type { ReactNode } from "react";
import { useRenameContentMutation } from "../generated/hooks.ts";
import { Form } from "../ui/Form.tsx";
import type { ItemFormProps } from "./ItemFormProps.ts";

export function RenameForm({ item: { contentId, name }, onDone }: ItemFormProps): ReactNode {
  const form = useForm({ initialValues: { name } });
  const [, rename] = useRenameContentMutation();
  return (
    <Form
      form={form}
      action="Rename"
      onCancel={onDone}
      onSubmit={(values) => rename({ contentId, ...values })}
      onSuccess={onDone}
    >
      <TextInput
        label="Name"
        required
        autoComplete="off"
        autoFocus
        data-autofocus
        {...form.getInputProps("name")}
        onFocus={(event) => event.target.select()}
      />
    </Form>
  );
}
