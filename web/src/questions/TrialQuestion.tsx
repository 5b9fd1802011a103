import { Group, Text } from "@mantine/core";
import { IconKey } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { Markdown } from "../markdown/Markdown.tsx";
import type { Question } from "./Question.ts";
import { QuestionView } from "./QuestionView.tsx";

/** A question outside any assignment. Nothing is sent, and its owner sees the key beneath it. */
export function TrialQuestion({
  number,
  question,
}: {
  number: number;
  question: Question;
}): ReactNode {
  const [value, setValue] = useState("");
  const { kind, prompt, choices } = question;
  const key = describeKey(question);
  return (
    <QuestionView
      {...{ number, prompt, value }}
      choices={kind === "choice" ? choices : null}
      onChange={setValue}
    >
      {key && (
        <Group
          gap={6}
          wrap="nowrap"
          c="dimmed"
          pt="sm"
          style={{ borderTop: "1px solid var(--line)" }}
        >
          <IconKey size={16} aria-hidden />
          <Text size="sm" component="div">
            Answer, hidden from readers: <b>{key}</b>
          </Text>
        </Group>
      )}
    </QuestionView>
  );
}

function describeKey({
  kind,
  choices,
  correctChoice,
  correctNumber,
  tolerance,
}: Question): ReactNode {
  if (kind === "choice") {
    const choice = correctChoice === null ? undefined : choices[correctChoice];
    return choice && <Markdown inline>{choice}</Markdown>;
  }
  if (correctNumber === null) return null;
  return tolerance ? `${correctNumber} ± ${tolerance}` : String(correctNumber);
}
