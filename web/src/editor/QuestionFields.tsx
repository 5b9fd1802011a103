import { SegmentedControl, SimpleGrid, Stack, Textarea, TextInput } from "@mantine/core";
import type { ReactNode } from "react";
import type { QuestionKind } from "../generated/hooks.ts";
import { ChoiceFields } from "./ChoiceFields.tsx";
import type { QuestionDraft } from "./Draft.ts";

const KINDS: { value: QuestionKind; label: string }[] = [
  { value: "choice", label: "Multiple choice" },
  { value: "number", label: "Number" },
];

export interface QuestionFieldsProps {
  question: QuestionDraft;
  faultAt: (field: string) => string | undefined;
  onChange: (changes: Partial<QuestionDraft>) => void;
}

export function QuestionFields(props: QuestionFieldsProps): ReactNode {
  const { question, faultAt, onChange } = props;
  const text = (field: "prompt" | "correctNumber" | "tolerance"): object => ({
    value: question[field],
    error: faultAt(field),
    onChange: ({ target }: { target: { value: string } }) => onChange({ [field]: target.value }),
  });

  return (
    <Stack gap="sm">
      <Textarea label="Prompt" autosize minRows={2} {...text("prompt")} />
      <SegmentedControl
        aria-label="Kind of answer"
        data={KINDS}
        value={question.kind}
        onChange={(kind) => onChange({ kind })}
      />
      {question.kind === "choice" ? (
        <ChoiceFields {...props} />
      ) : (
        <SimpleGrid cols={2}>
          <TextInput label="Right answer" autoComplete="off" {...text("correctNumber")} />
          <TextInput
            label="Tolerance"
            placeholder="0"
            leftSection="±"
            autoComplete="off"
            {...text("tolerance")}
          />
        </SimpleGrid>
      )}
    </Stack>
  );
}
