import { Card, Stack } from "@mantine/core";
import type { ReactNode } from "react";
import { Markdown } from "../markdown/Markdown.tsx";
import type { Question } from "../questions/Question.ts";
import { TrialQuestion } from "../questions/TrialQuestion.tsx";

/** A document as its reader sees it. */
export function DocumentView({
  body,
  questions,
}: {
  body: string;
  questions: Question[];
}): ReactNode {
  return (
    <Stack component="article" gap="md">
      {body.trim() && (
        <Card>
          <Markdown>{body}</Markdown>
        </Card>
      )}
      {questions.map((question, index) => (
        <TrialQuestion key={index} number={index + 1} question={question} />
      ))}
    </Stack>
  );
}
