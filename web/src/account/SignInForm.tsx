import type { ReactNode } from "react";
import { useLoginMutation } from "../generated/hooks.ts";
import { Field } from "../ui/Field.tsx";
import { Form } from "../ui/Form.tsx";

export function SignInForm({ onSignedIn }: { onSignedIn: () => void }): ReactNode {
  const [mutation, login] = useLoginMutation();
  return (
    <Form
      action="Sign in"
      mutation={mutation}
      onSubmit={async (text) => {
        const { data } = await login({ email: text("email"), password: text("password") });
        if (data) onSignedIn();
      }}
    >
      <Field label="E-mail address" name="email" inputMode="email" autoComplete="email" required />
      <Field
        label="Password"
        name="password"
        type="password"
        autoComplete="current-password"
        required
      />
    </Form>
  );
}
