import { TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import type { ReactNode } from "react";
import { useSetNumToSelectMutation } from "../generated/hooks.ts";
import { Form } from "../ui/Form.tsx";
import type { ItemFormProps } from "./ItemFormProps.ts";

/** Sets how many of a bank's documents an attempt draws. */
export function DrawForm({ item: { contentId, numToSelect }, onDone }: ItemFormProps): ReactNode {
  const form = useForm({ initialValues: { numToSelect: String(numToSelect) } });
  const [, save] = useSetNumToSelectMutation();
  return (
    <Form
      form={form}
      action="Save"
      onCancel={onDone}
      onSubmit={(values) => save({ contentId, numToSelect: Number(values.numToSelect) })}
      onSuccess={onDone}
    >
      <TextInput
        type="number"
        min={1}
        max={100}
        label="Number to draw"
        description="Each attempt gets this many of the bank's documents, at random."
        required
        autoFocus
        data-autofocus
        {...form.getInputProps("numToSelect")}
      />
    </Form>
  );
}
