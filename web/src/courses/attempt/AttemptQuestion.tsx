import { Badge, Button, Group, Text } from "@mantine/core";
import { IconCheck, IconX } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { QuestionView } from "../../questions/QuestionView.tsx";
import { AnswerKey } from "../assignment/AnswerKey.tsx";
import { type AnswerTarget, useAnswer } from "./useAnswer.ts";

export function AttemptQuestion({
  number,
  ...target
}: AnswerTarget & { number: number }): ReactNode {
  const { question, takesAnswers } = target;
  const [given] = question.given.nodes;
  const { text, setText, send, isSending, isWaiting, error } = useAnswer(target);
  const isOpen = takesAnswers && !given;

  let status;
  if (given?.score === 1) status = <Badge leftSection={<IconCheck size={14} />}>Right</Badge>;
  else if (given)
    status = (
      <Badge color="red" leftSection={<IconX size={14} />}>
        Wrong
      </Badge>
    );
  else if (!isOpen) status = <Badge color="gray">Not answered</Badge>;
  else if (isWaiting) status = <Badge color="yellow">Not sent yet</Badge>;

  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        void send();
      }}
    >
      <QuestionView
        {...{ number, status }}
        prompt={question.prompt}
        choices={question.choices}
        value={given ? String(given.choice ?? given.number) : isOpen ? text : ""}
        onChange={setText}
        error={isOpen ? error : undefined}
        readOnly={!isOpen}
      >
        {isOpen && (
          <Group gap="sm">
            <Button type="submit" variant="light" loading={isSending}>
              Submit answer
            </Button>
            {isWaiting && (
              <Text size="sm" c="dimmed" flex="1 1 14rem">
                Your answer is kept in this browser. This page will send it as soon as it can.
              </Text>
            )}
          </Group>
        )}
        <AnswerKey question={question} />
      </QuestionView>
    </form>
  );
}
