import { Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { AssignmentQuestionFragment } from "../../generated/hooks.ts";
import { Markdown } from "../../markdown/Markdown.tsx";

/** Shows nothing to a student, who is not sent the key. */
export function AnswerKey({ question }: { question: AssignmentQuestionFragment }): ReactNode {
  const { choices, correctChoice, correctNumber, tolerance } = question;
  if (correctChoice === null && correctNumber === null) return null;
  return (
    <Text size="sm">
      <Text span inherit c="dimmed">
        Right answer:{" "}
      </Text>
      {correctChoice === null ? (
        correctNumber
      ) : (
        <Markdown inline>{choices[correctChoice]!}</Markdown>
      )}
      {tolerance ? ` ± ${tolerance}` : null}
    </Text>
  );
}
