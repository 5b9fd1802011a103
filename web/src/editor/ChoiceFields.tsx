import { Button, CloseButton, Group, Radio, Stack, TextInput } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import { type ReactNode, useRef } from "react";
import { flushSync } from "react-dom";
import type { QuestionFieldsProps } from "./QuestionFields.tsx";

const [FEWEST, MOST] = [2, 10];

export function ChoiceFields({
  question: { choices, correctChoice },
  faultAt,
  onChange,
}: QuestionFieldsProps): ReactNode {
  const list = useRef<HTMLDivElement>(null);
  const focus = (index: number): void =>
    list.current?.querySelectorAll<HTMLElement>("input:not([type=radio])")[index]?.focus();

  function add(): void {
    flushSync(() => onChange({ choices: [...choices, ""] }));
    focus(choices.length);
  }

  function remove(index: number): void {
    // The mark stays with its choice, and goes with it.
    const isMarked = correctChoice !== null && correctChoice !== index;
    onChange({
      choices: choices.toSpliced(index, 1),
      correctChoice: isMarked ? correctChoice - Number(correctChoice > index) : null,
    });
    focus(Math.max(index - 1, 0));
  }

  return (
    <Radio.Group
      label="Choices, with the right one marked"
      error={faultAt("correctChoice") ?? faultAt("choices")}
      value={String(correctChoice)}
      onChange={(value) => onChange({ correctChoice: Number(value) })}
    >
      <Stack ref={list} gap="xs" align="stretch">
        {choices.map((choice, index) => (
          <Group key={index} gap="xs" wrap="nowrap" align="flex-start">
            <Radio
              value={String(index)}
              size="md"
              mt={6}
              aria-label={`Choice ${index + 1} is right`}
            />
            <TextInput
              flex={1}
              aria-label={`Choice ${index + 1}`}
              autoComplete="off"
              value={choice}
              error={faultAt(`choices.${index}`)}
              onChange={({ target }) => onChange({ choices: choices.with(index, target.value) })}
            />
            {choices.length > FEWEST && (
              <CloseButton
                mt={4}
                aria-label={`Remove choice ${index + 1}`}
                onClick={() => remove(index)}
              />
            )}
          </Group>
        ))}
        {choices.length < MOST && (
          <Button
            variant="subtle"
            size="compact-sm"
            w="fit-content"
            leftSection={<IconPlus size={16} />}
            onClick={add}
          >
            Add a choice
          </Button>
        )}
      </Stack>
    </Radio.Group>
  );
}
