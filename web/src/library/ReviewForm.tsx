import { Text, Textarea } from "@mantine/core";
import { useForm } from "@mantine/form";
import type { ReactNode } from "react";
import { type ContentItemFragment, useReviewSuggestionMutation } from "../generated/hooks.ts";
import { Form } from "../ui/Form.tsx";
import { announce } from "../ui/report.ts";

interface Props {
  item: ContentItemFragment;
  accept: boolean;
  onDone: () => void;
}

export function ReviewForm({ item: { contentId, name }, accept, onDone }: Props): ReactNode {
  const form = useForm({ initialValues: { comment: "" } });
  const [, review] = useReviewSuggestionMutation();

  function finish(): void {
    announce(accept ? `“${name}” is in the library.` : `“${name}” is declined.`);
    onDone();
  }

  return (
    <Form
      form={form}
      action={accept ? "Accept" : "Decline"}
      onCancel={onDone}
      onSubmit={({ comment }) => review({ contentId, accept, comment })}
      onSuccess={finish}
    >
      <Text size="sm">
        {accept
          ? `The library will keep a copy of “${name}” as it now is, and credit its author.`
          : `The author of “${name}” can change it and suggest it again.`}
      </Text>
      <Textarea
        label="Note to the author (optional)"
        rows={4}
        data-autofocus
        {...form.getInputProps("comment")}
      />
    </Form>
  );
}
