import { Card, Group, Radio, Stack, Text, TextInput, VisuallyHidden } from "@mantine/core";
import { type ReactNode, useId } from "react";
import { Markdown } from "../markdown/Markdown.tsx";

interface Props {
  /** Counted from 1. */
  number: number;
  /** In Markdown, as the choices are. With no choices, the answer is a number. */
  prompt: string;
  choices: readonly string[] | null;
  /** The index of the choice, or the number as it was typed. "" for no answer yet. */
  value: string;
  onChange?: (value: string) => void;
  readOnly?: boolean;
  /** What is wrong with the form of the answer. */
  error?: string;
  /** Shown beside the question's number: a badge with the score, say. */
  status?: ReactNode;
  /** Shown under the answer: a button that submits it, say. */
  children?: ReactNode;
}

/** One question and the means to answer it. It knows nothing of the right answer. */
export function QuestionView(props: Props): ReactNode {
  const { number, prompt, choices, value, onChange, readOnly, error, status, children } = props;
  const id = useId();
  return (
    <Card role="group" aria-labelledby={`${id}-name`}>
      <Stack gap="sm">
        <Group justify="space-between" mih={22}>
          <Text id={`${id}-name`} size="sm" fw={600} c="dimmed">
            Question {number}
          </Text>
          <div role="status">{status}</div>
        </Group>
        <div id={`${id}-prompt`}>
          <Markdown>{prompt}</Markdown>
        </div>
        {choices?.length ? (
          <Radio.Group
            value={value}
            onChange={onChange}
            readOnly={readOnly}
            error={error}
            aria-labelledby={`${id}-prompt`}
          >
            <Stack gap="sm" py={4}>
              {choices.map((choice, index) => (
                <Radio
                  key={index}
                  value={String(index)}
                  size="md"
                  label={
                    <>
                      {/* Not every browser makes a name out of a formula. */}
                      <VisuallyHidden>Choice {index + 1}: </VisuallyHidden>
                      <Markdown inline>{choice}</Markdown>
                    </>
                  }
                />
              ))}
            </Stack>
          </Radio.Group>
        ) : (
          <TextInput
            aria-label="Your answer"
            placeholder="A number"
            autoComplete="off"
            maw={220}
            {...{ value, error, readOnly }}
            onChange={(event) => onChange?.(event.target.value)}
          />
        )}
        {children}
      </Stack>
    </Card>
  );
}
