import type { ReactNode } from "react";
import { useRegisterMutation } from "../generated/hooks.ts";
import { Field } from "../ui/Field.tsx";
import { Form } from "../ui/Form.tsx";

export function RegisterForm({ onSignedIn }: { onSignedIn: () => void }): ReactNode {
  const [mutation, register] = useRegisterMutation();
  return (
    <Form
      action="Register"
      mutation={mutation}
      onSubmit={async (text) => {
        const { data } = await register({
          firstNames: text("firstNames").trim() || null,
          lastNames: text("lastNames"),
          email: text("email"),
          password: text("password"),
        });
        if (data) onSignedIn();
      }}
    >
      <Field label="First names (optional)" name="firstNames" autoComplete="given-name" autoFocus />
      <Field label="Last names" name="lastNames" autoComplete="family-name" required />
      <Field label="E-mail address" name="email" inputMode="email" autoComplete="email" required />
      <Field
        label="Password (8 characters or more)"
        name="password"
        type="password"
        autoComplete="new-password"
        required
      />
    </Form>
  );
}
