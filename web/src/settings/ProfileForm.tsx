import { useForm } from "@mantine/form";
import type { ReactNode } from "react";
import { NameFields } from "../account/NameFields.tsx";
import { useUpdateProfileMutation, type ViewerFragment } from "../generated/hooks.ts";
import { Form } from "../ui/Form.tsx";
import { announce } from "../ui/report.ts";

export function ProfileForm({
  viewer: { userId, firstNames, lastNames },
}: {
  viewer: ViewerFragment;
}): ReactNode {
  const form = useForm({ initialValues: { firstNames: firstNames ?? "", lastNames } });
  const [, update] = useUpdateProfileMutation();
  return (
    <Form
      form={form}
      action="Save name"
      onSubmit={(names) =>
        update({ userId, ...names, firstNames: names.firstNames.trim() || null })
      }
      onSuccess={() => announce("Your name is saved.")}
    >
      <NameFields field={form.getInputProps} />
    </Form>
  );
}
