import { Stack } from "@mantine/core";
import { IconFileOff } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { Uuid } from "trellis-gateway/wire";
import { useAttemptDocumentsQuery } from "../../generated/hooks.ts";
import { Empty } from "../../ui/Empty.tsx";
import { Loaded } from "../../ui/Loaded.tsx";
import { Pager } from "../../ui/Pager.tsx";
import { usePaging } from "../../ui/usePaging.ts";
import { AssignedDocument } from "../assignment/AssignedDocument.tsx";
import { AttemptQuestion } from "./AttemptQuestion.tsx";

interface Props {
  attemptId: Uuid;
  takesAnswers?: boolean;
  /** The page was behind the server. */
  onRefused?: () => void;
}

/** What an attempt drew, with the answers so far. */
export function AttemptDocuments({ attemptId, takesAnswers = false, onRefused }: Props): ReactNode {
  const paging = usePaging(10);
  const query = useAttemptDocumentsQuery({ variables: { attemptId, ...paging.variables } });
  const [, refetch] = query;

  function catchUp(): void {
    refetch();
    onRefused?.();
  }

  return (
    <Loaded query={query}>
      {({ attempt }) =>
        attempt?.documents.totalCount ? (
          <Stack gap="xl">
            {attempt.documents.nodes.map(({ itemId, name, body, questions }) => (
              <AssignedDocument
                key={itemId}
                {...{ name, body }}
                isOnly={attempt.documents.totalCount === 1}
              >
                {questions.nodes.map((question, index) => (
                  <AttemptQuestion
                    key={question.questionId}
                    number={index + 1}
                    {...{ attemptId, question, takesAnswers }}
                    onRefused={catchUp}
                  />
                ))}
              </AssignedDocument>
            ))}
            <Pager paging={paging} totalCount={attempt.documents.totalCount} />
          </Stack>
        ) : (
          <Empty icon={IconFileOff} title="No documents">
            There is nothing to read or answer here.
          </Empty>
        )
      }
    </Loaded>
  );
}
