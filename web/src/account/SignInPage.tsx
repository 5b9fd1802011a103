import { Anchor, PasswordInput, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import type { ReactNode } from "react";
import { Link, Navigate } from "react-router";
import { useLoginMutation } from "../generated/hooks.ts";
import { Form } from "../ui/Form.tsx";
import { AccountCard } from "./AccountCard.tsx";
import { useAccountLink } from "./useAccountLink.ts";
import { useNextPath } from "./useNextPath.ts";
import { useViewer } from "./useViewer.ts";
import { useViewerChange } from "./useViewerChange.ts";

export function SignInPage(): ReactNode {
  const form = useForm({ initialValues: { email: "", password: "" } });
  const [, login] = useLoginMutation();
  const viewer = useViewer();
  const changeViewer = useViewerChange();
  const next = useNextPath();
  const register = useAccountLink("/register");

  if (viewer && !viewer.isAnonymous) return <Navigate to={next} replace />;
  return (
    <AccountCard
      title="Sign in"
      description="Your lessons and courses are where you left them."
      footer={
        <>
          New here?{" "}
          <Anchor component={Link} to={register} inherit>
            Create an account
          </Anchor>
        </>
      }
    >
      <Form
        form={form}
        action="Sign in"
        fullWidth
        onSubmit={async (values) => {
          const result = await login(values);
          if (!result.error) changeViewer(next);
          return result;
        }}
      >
        <TextInput
          label="E-mail address"
          inputMode="email"
          autoComplete="email"
          required
          autoFocus
          {...form.getInputProps("email")}
        />
        <PasswordInput
          label="Password"
          autoComplete="current-password"
          required
          {...form.getInputProps("password")}
        />
      </Form>
    </AccountCard>
  );
}
