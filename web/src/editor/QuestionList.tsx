import { ActionIcon, Button, Card, Group, Stack, Text } from "@mantine/core";
import { type Icon, IconArrowDown, IconArrowUp, IconPlus, IconTrash } from "@tabler/icons-react";
import { type ReactNode, useRef } from "react";
import { flushSync } from "react-dom";
import { BLANK_QUESTION, type QuestionDraft } from "./Draft.ts";
import { QuestionFields } from "./QuestionFields.tsx";
import type { Faults } from "./useSave.ts";

const MOST_QUESTIONS = 50;

interface Props {
  questions: QuestionDraft[];
  faults: Faults;
  onChange: (questions: QuestionDraft[], isRearranged: boolean) => void;
}

export function QuestionList({ questions, faults, onChange }: Props): ReactNode {
  const list = useRef<HTMLDivElement>(null);

  /** The focus goes to the question that is then at `index`, or else to the button after the last. */
  function rearrange(next: QuestionDraft[], index: number): void {
    flushSync(() => onChange(next, true));
    list.current?.children[index]?.querySelector<HTMLElement>("textarea, [data-add]")?.focus();
  }

  function swap(from: number, to: number): void {
    rearrange(questions.with(from, questions[to]!).with(to, questions[from]!), to);
  }

  return (
    <Stack ref={list}>
      {questions.map((question, index) => (
        <Card key={index} role="group" aria-label={`Question ${index + 1}`}>
          <Group gap={2} mb="xs">
            <Text fw={600} flex={1}>
              Question {index + 1}
            </Text>
            <Tool
              label="Move up"
              icon={IconArrowUp}
              disabled={index === 0}
              onClick={() => swap(index, index - 1)}
            />
            <Tool
              label="Move down"
              icon={IconArrowDown}
              disabled={index === questions.length - 1}
              onClick={() => swap(index, index + 1)}
            />
            <Tool
              label="Remove question"
              icon={IconTrash}
              onClick={() => rearrange(questions.toSpliced(index, 1), index)}
            />
          </Group>
          <QuestionFields
            question={question}
            faultAt={(field) => faults[`questions.${index}.${field}`]}
            onChange={(changes) =>
              onChange(questions.with(index, { ...question, ...changes }), false)
            }
          />
        </Card>
      ))}
      <div>
        <Button
          data-add
          variant="default"
          leftSection={<IconPlus size={18} />}
          disabled={questions.length >= MOST_QUESTIONS}
          onClick={() => rearrange([...questions, BLANK_QUESTION], questions.length)}
        >
          Add a question
        </Button>
      </div>
    </Stack>
  );
}

function Tool({
  label,
  icon: Icon,
  ...button
}: {
  label: string;
  icon: Icon;
  disabled?: boolean;
  onClick: () => void;
}): ReactNode {
  return (
    <ActionIcon
      variant="subtle"
      color="gray"
      size={32}
      aria-label={label}
      title={label}
      bg={button.disabled ? "none" : undefined}
      {...button}
    >
      <Icon size={18} />
    </ActionIcon>
  );
}
