import { PasswordInput, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import type { ReactNode } from "react";
import { useRegisterMutation } from "../generated/hooks.ts";
import { Form } from "../ui/Form.tsx";
import { NameFields } from "./NameFields.tsx";
import { useViewer } from "./useViewer.ts";
import { useViewerChange } from "./useViewerChange.ts";

/** A guest's form starts with the name that they gave. */
export function RegisterForm({ next }: { next: string }): ReactNode {
  const guest = useViewer();
  const form = useForm({
    initialValues: {
      firstNames: guest?.firstNames ?? "",
      lastNames: guest?.lastNames ?? "",
      email: "",
      password: "",
    },
  });
  const [, register] = useRegisterMutation();
  const changeViewer = useViewerChange();

  return (
    <Form
      form={form}
      action="Create account"
      fullWidth
      onSubmit={async (values) => {
        const result = await register({ ...values, firstNames: values.firstNames.trim() || null });
        if (!result.error) changeViewer(next);
        return result;
      }}
    >
      <NameFields field={form.getInputProps} />
      <TextInput
        label="E-mail address"
        inputMode="email"
        autoComplete="email"
        required
        {...form.getInputProps("email")}
      />
      <PasswordInput
        label="Password"
        description="Eight characters or more."
        autoComplete="new-password"
        required
        {...form.getInputProps("password")}
      />
    </Form>
  );
}
