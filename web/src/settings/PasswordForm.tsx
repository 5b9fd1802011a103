import { PasswordInput, SimpleGrid } from "@mantine/core";
import { useForm } from "@mantine/form";
import type { ReactNode } from "react";
import { useChangePasswordMutation } from "../generated/hooks.ts";
import { Form } from "../ui/Form.tsx";
import { announce } from "../ui/report.ts";

export function PasswordForm({ email }: { email: string }): ReactNode {
  const form = useForm({ initialValues: { currentPassword: "", newPassword: "" } });
  const [, changePassword] = useChangePasswordMutation();

  function finish(): void {
    form.reset();
    announce("Your password is changed.");
  }

  return (
    <Form
      form={form}
      action="Change password"
      onSubmit={(values) => changePassword(values)}
      onSuccess={finish}
    >
      {/* Tells a password manager which account this is. */}
      <input hidden readOnly autoComplete="username" value={email} />
      <SimpleGrid cols={{ base: 1, xs: 2 }}>
        <PasswordInput
          label="Current password"
          autoComplete="current-password"
          required
          {...form.getInputProps("currentPassword")}
        />
        <PasswordInput
          label="New password"
          description="Eight characters or more."
          autoComplete="new-password"
          required
          {...form.getInputProps("newPassword")}
        />
      </SimpleGrid>
    </Form>
  );
}
