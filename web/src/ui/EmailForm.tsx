import { Button, Group, Input, TextInput } from "@mantine/core";
import { type ReactNode, type SubmitEvent, useId, useState } from "react";
import type { CombinedError } from "urql";
import { errorMessage } from "../api/errors.ts";

interface Props {
  label: string;
  action: string;
  onSubmit: (email: string) => Promise<{ error?: CombinedError }>;
}

/** One line that adds a person by their address, and is then ready for the next. */
export function EmailForm({ label, action, onSubmit }: Props): ReactNode {
  const [email, setEmail] = useState("");
  const [error, setError] = useState<CombinedError>();
  const [isBusy, setIsBusy] = useState(false);
  const id = useId();

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    setIsBusy(true);
    const { error } = await onSubmit(email);
    setIsBusy(false);
    setError(error);
    if (!error) setEmail("");
  }

  return (
    <form onSubmit={(event) => void submit(event)}>
      <Input.Label htmlFor={id} mb={4}>
        {label}
      </Input.Label>
      <Group gap="xs" wrap="nowrap" align="flex-start">
        <TextInput
          id={id}
          flex={1}
          inputMode="email"
          autoComplete="off"
          placeholder="E-mail address"
          required
          value={email}
          onChange={(event) => setEmail(event.target.value)}
          error={error && errorMessage(error)}
          errorProps={{ role: "alert" }}
        />
        <Button type="submit" variant="default" loading={isBusy}>
          {action}
        </Button>
      </Group>
    </form>
  );
}
