import { Radio, Stack, TextInput } from "@mantine/core";
import { isNotEmpty, useForm } from "@mantine/form";
import type { ReactNode } from "react";
import { useNavigate } from "react-router";
import { type ScoringMode, useCreateAssignmentMutation } from "../../generated/hooks.ts";
import { Form } from "../../ui/Form.tsx";
import { report } from "../../ui/report.ts";
import { LimitFields } from "../assignment/LimitFields.tsx";
import { fromLimitValues, toLimitValues } from "../assignment/limitValues.ts";
import { MODES } from "../assignment/modes.ts";
import { ExposureWarning } from "./ExposureWarning.tsx";
import { ContentPicker, CoursePicker } from "./pickers.tsx";
import type { Option } from "./SearchSelect.tsx";

export function AssignForm({
  course,
  content,
}: {
  course: Option;
  content: Option | null;
}): ReactNode {
  const form = useForm({
    initialValues: {
      course,
      content,
      name: "",
      mode: "formative" as ScoringMode,
      ...toLimitValues({ closesAt: null, maxAttempts: 0 }),
    },
    validate: {
      content: isNotEmpty("Choose what to assign."),
      closesAt: (text) => (text && new Date(text) <= new Date() ? "This is in the past." : null),
    },
  });
  const [, createAssignment] = useCreateAssignmentMutation();
  const navigate = useNavigate();
  const chosen = form.values.content;

  return (
    <Form
      form={form}
      action="Assign"
      onSubmit={async ({ course, content, name, mode, ...limits }) => {
        const result = await createAssignment({
          courseId: course.value,
          contentId: content!.value,
          name: name.trim() || null,
          mode,
          ...fromLimitValues(limits),
        });
        if (!result.error) {
          report(result, "Assigned");
          await navigate(`/courses/${course.value}`);
        }
        return result;
      }}
    >
      <ContentPicker
        value={chosen}
        error={form.errors.content}
        onChange={(option) => form.setFieldValue("content", option)}
      />
      {chosen && <ExposureWarning key={chosen.value} contentId={chosen.value} />}
      <CoursePicker
        value={form.values.course}
        onChange={(option) => form.setFieldValue("course", option)}
      />
      <TextInput
        label="Name (optional)"
        placeholder={chosen?.label ?? "That of the content"}
        {...form.getInputProps("name")}
      />
      <LimitFields inputProps={(name) => form.getInputProps(name)} />
      <Radio.Group label="Scoring" {...form.getInputProps("mode")}>
        <Stack gap="sm" mt={4}>
          {Object.entries(MODES).map(([mode, { label, use, rule }]) => (
            <Radio key={mode} value={mode} label={`${label}, ${use}`} description={rule} />
          ))}
        </Stack>
      </Radio.Group>
    </Form>
  );
}
