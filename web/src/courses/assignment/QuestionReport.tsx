import { Alert, Badge, Stack, Text } from "@mantine/core";
import { IconCards, IconFileOff } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { Uuid } from "trellis-gateway/wire";
import { useAssignmentQuestionsQuery } from "../../generated/hooks.ts";
import { QuestionView } from "../../questions/QuestionView.tsx";
import { count } from "../../ui/count.ts";
import { Empty } from "../../ui/Empty.tsx";
import { Loaded } from "../../ui/Loaded.tsx";
import { Pager } from "../../ui/Pager.tsx";
import { usePaging } from "../../ui/usePaging.ts";
import { percent } from "../percent.ts";
import { AnswerKey } from "./AnswerKey.tsx";
import { AssignedDocument } from "./AssignedDocument.tsx";

/** The frozen copy with its key, and how the class did on each question. */
export function QuestionReport({ assignmentId }: { assignmentId: Uuid }): ReactNode {
  const paging = usePaging(10);
  const query = useAssignmentQuestionsQuery({ variables: { assignmentId, ...paging.variables } });
  return (
    <Loaded query={query}>
      {({ assignmentItems: items }) =>
        items.totalCount === 0 ? (
          <Empty icon={IconFileOff} title="No documents">
            The content held none when it was assigned.
          </Empty>
        ) : (
          <Stack gap="xl" maw={760}>
            <Text size="sm" c="dimmed" mb="-md">
              This is the copy that students get. The right answers are filled in for you alone.
            </Text>
            {items.nodes.map(({ itemId, type, name, body, numToSelect, questions }) =>
              type === "select" ? (
                <Alert key={itemId} color="grape" role="note" icon={<IconCards />} title={name}>
                  Each attempt draws {count(numToSelect, "document")} from this bank, whose
                  documents follow.
                </Alert>
              ) : (
                <AssignedDocument key={itemId} {...{ name, body }} isOnly={items.totalCount === 1}>
                  {questions.nodes.map(({ answers: { aggregate }, ...question }, index) => (
                    <QuestionView
                      key={question.questionId}
                      number={index + 1}
                      prompt={question.prompt}
                      choices={question.choices}
                      value={String(question.correctChoice ?? question.correctNumber)}
                      readOnly
                      status={
                        <Badge color={aggregate.count ? "blue" : "gray"}>
                          {aggregate.avg.score === null
                            ? "No answers yet"
                            : `${percent(aggregate.avg.score)} right, of ${count(aggregate.count, "answer")}`}
                        </Badge>
                      }
                    >
                      {question.tolerance ? <AnswerKey question={question} /> : null}
                    </QuestionView>
                  ))}
                </AssignedDocument>
              ),
            )}
            <Pager paging={paging} totalCount={items.totalCount} />
          </Stack>
        )
      }
    </Loaded>
  );
}
