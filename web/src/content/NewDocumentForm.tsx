import type { ReactNode } from "react";
import { useCreateDocumentMutation } from "../generated/hooks.ts";
import { Field } from "../ui/Field.tsx";
import { Form } from "../ui/Form.tsx";

export function NewDocumentForm({ onCreated }: { onCreated: () => void }): ReactNode {
  const [mutation, create] = useCreateDocumentMutation();
  return (
    <Form
      className="inline"
      action="Create"
      mutation={mutation}
      onSubmit={async (text, form) => {
        if (!(await create({ name: text("name") })).data) return;
        form.reset();
        onCreated();
      }}
    >
      <Field label="New document" name="name" placeholder="Its name" autoComplete="off" required />
      <p className="spoken" role="status">
        {mutation.data && `Created ${mutation.data.createContent.name}.`}
      </p>
    </Form>
  );
}
