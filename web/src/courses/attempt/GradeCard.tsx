import { Box, Card, Group, NativeSelect, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type {
  AttemptScoreFragment,
  GradeScoreFragment,
  ScoringMode,
} from "../../generated/hooks.ts";
import { count } from "../../ui/count.ts";
import { useUrlState } from "../../ui/useUrlState.ts";
import { MODES } from "../assignment/modes.ts";
import { percent } from "../percent.ts";
import { ScoreRing } from "../ScoreRing.tsx";

interface Props {
  grade: GradeScoreFragment;
  /** The one on the page. */
  attempt: AttemptScoreFragment;
  mode: ScoringMode;
}

/** The score that counts, that of one attempt, and the way to the other attempts. */
export function GradeCard({ grade: { score, numAttempts }, attempt, mode }: Props): ReactNode {
  const [, change] = useUrlState();
  return (
    <Card component="section" aria-label="Score" p="md">
      <Group>
        <ScoreRing score={score} size={84} />
        <Box flex="1 1 10rem">
          <Text fw={600}>
            Attempt {attempt.number}: {percent(attempt.score)}, with{" "}
            {count(attempt.answers.totalCount, "answer")}
          </Text>
          <Text size="sm" c="dimmed">
            {MODES[mode].rule}
          </Text>
        </Box>
        {numAttempts > 1 && (
          <NativeSelect
            aria-label="Attempt"
            value={attempt.number}
            data={Array.from({ length: numAttempts }, (_, index) => ({
              value: String(index + 1),
              label: `Attempt ${index + 1}`,
            }))}
            onChange={({ target: { value } }) =>
              change({ attempt: Number(value) < numAttempts ? value : null, page: null })
            }
          />
        )}
      </Group>
    </Card>
  );
}
