import { TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import type { ReactNode } from "react";
import type { CombinedError } from "urql";
import { Form } from "../ui/Form.tsx";

interface Props {
  name?: string;
  action: string;
  onSubmit: (values: { name: string }) => Promise<{ error?: CombinedError }>;
  onSuccess: () => void;
  onCancel: () => void;
}

export function CourseNameForm({ name = "", ...props }: Props): ReactNode {
  const form = useForm({ initialValues: { name } });
  return (
    <Form form={form} {...props}>
      <TextInput
        label="Name"
        placeholder="Algebra, year 9"
        required
        data-autofocus
        {...form.getInputProps("name")}
      />
    </Form>
  );
}
