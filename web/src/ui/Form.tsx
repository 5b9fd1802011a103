import { Button, Group, Stack } from "@mantine/core";
import type { UseFormReturnType } from "@mantine/form";
import { type ReactNode, useState } from "react";
import type { CombinedError } from "urql";
import { fieldErrors } from "../api/errors.ts";
import { ErrorNotice } from "./ErrorNotice.tsx";

interface Props<Values> {
  form: UseFormReturnType<Values>;
  /** The verb on the submit button. */
  action: string;
  /** Runs the mutation, and returns its result. */
  onSubmit: (values: Values) => Promise<{ error?: CombinedError }>;
  onSuccess?: () => void;
  /** Adds a Cancel button, for a form in a dialog. */
  onCancel?: () => void;
  /** Stretches the button, for a form that is the whole page. */
  fullWidth?: boolean;
  children: ReactNode;
}

/** Runs one mutation at a time. A refusal shows at its field, or else above the button. */
export function Form<Values extends object>(props: Props<Values>): ReactNode {
  const { form, action, onSubmit, onSuccess, onCancel, fullWidth, children } = props;
  const [error, setError] = useState<CombinedError>();

  async function submit(values: Values): Promise<void> {
    setError(undefined);
    const { error } = await onSubmit(values);
    const atFields = Object.entries(fieldErrors(error)).filter(([name]) => name in values);
    form.setErrors(Object.fromEntries(atFields));
    if (atFields[0]) form.getInputNode(atFields[0][0])?.focus();
    else if (error) setError(error);
    else onSuccess?.();
  }

  return (
    <form onSubmit={form.submitting ? (event) => event.preventDefault() : form.onSubmit(submit)}>
      <Stack>
        {children}
        <ErrorNotice error={error} />
        <Group justify={onCancel ? "flex-end" : "flex-start"} gap="xs" mt={4}>
          {onCancel && (
            <Button variant="default" onClick={onCancel}>
              Cancel
            </Button>
          )}
          <Button
            type="submit"
            fullWidth={fullWidth}
            loading={form.submitting}
            aria-busy={form.submitting}
          >
            {action}
          </Button>
        </Group>
      </Stack>
    </form>
  );
}
