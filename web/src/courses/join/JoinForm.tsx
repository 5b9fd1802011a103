import { TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { type ReactNode, use, useState } from "react";
import { useNavigate } from "react-router";
import type { CombinedError } from "urql";
import { NameFields } from "../../account/NameFields.tsx";
import { Session } from "../../account/Session.ts";
import { useViewerChange } from "../../account/useViewerChange.ts";
import { useCreateGuestMutation, useJoinCourseMutation } from "../../generated/hooks.ts";
import { Form } from "../../ui/Form.tsx";

/** A visitor becomes a guest on the way. */
export function JoinForm({ code }: { code: string }): ReactNode {
  const form = useForm({
    initialValues: { code, firstNames: "", lastNames: "" },
    validate: {
      code: (code) => (/^\s*(\d\s*){6}$/.test(code) ? null : "A code has six digits."),
    },
  });
  const { viewer, retry: askForViewer } = use(Session);
  const [cameAsVisitor] = useState(!viewer);
  const [guest, createGuest] = useCreateGuestMutation();
  const [, joinCourse] = useJoinCourseMutation();
  const changeViewer = useViewerChange();
  const navigate = useNavigate();

  async function join({
    code,
    firstNames,
    lastNames,
  }: typeof form.values): Promise<{ error?: CombinedError }> {
    if (!viewer && !guest.data) {
      const created = await createGuest({ firstNames: firstNames.trim() || null, lastNames });
      if (created.error) return created;
    }
    const result = await joinCourse({ code });
    const path = result.data && `/courses/${result.data.joinCourse.courseId}`;
    if (path && cameAsVisitor) changeViewer(path);
    else if (path) await navigate(path, { replace: true });
    // They are a guest now, though the code was wrong. A full reset would take the error with it.
    else if (!viewer) askForViewer();
    return result;
  }

  return (
    <Form form={form} action={viewer ? "Join course" : "Join as a guest"} fullWidth onSubmit={join}>
      <TextInput
        label="Course code"
        placeholder="000 000"
        inputMode="numeric"
        autoComplete="off"
        required
        autoFocus={!code}
        styles={{
          input: {
            height: 56,
            fontSize: 26,
            fontWeight: 600,
            letterSpacing: "0.15em",
            textAlign: "center",
          },
        }}
        {...form.getInputProps("code")}
      />
      {!viewer && <NameFields field={(name) => form.getInputProps(name)} />}
    </Form>
  );
}
