import {
  Box,
  Card,
  Center,
  Group,
  NativeSelect,
  Skeleton,
  Stack,
  Text,
  Title,
} from "@mantine/core";
import { type ComponentType, lazy, type ReactNode, Suspense } from "react";
import type { GradebookColumnFragment } from "../../generated/hooks.ts";
import { count } from "../../ui/count.ts";
import { useUrlState } from "../../ui/useUrlState.ts";
import { percent } from "../percent.ts";

// The charting library is large. The scores need not wait for it, nor go down with it.
const BandChart = lazy<ComponentType<{ bands: GradebookColumnFragment["distribution"] }>>(() =>
  import("./BandChart.tsx").then(
    ({ BandChart }) => ({ default: BandChart }),
    () => ({
      default: () => (
        <Center h="100%" c="dimmed">
          The chart could not be loaded. Reload to try again.
        </Center>
      ),
    }),
  ),
);

/** How the scores of one assignment are spread. `?chart=` says which. */
export function Distribution({ columns }: { columns: GradebookColumnFragment[] }): ReactNode {
  const [params, change] = useUrlState();
  const column =
    columns.find(({ assignmentId }) => assignmentId === params.get("chart")) ??
    columns.find(({ grades }) => grades.aggregate.count > 0) ??
    columns[0];
  if (!column) return null;

  const { count: numScores, avg } = column.grades.aggregate;
  const inWords = column.distribution
    .filter((band) => band.count > 0)
    .map(
      (band) =>
        `${count(band.count, "student")} from ${percent(band.from)} to ${band.to < 1 ? "under " : ""}${percent(band.to)}`,
    );
  return (
    <Card component="section" aria-label="Distribution">
      <Stack>
        <Group justify="space-between" align="flex-start">
          <div>
            <Title order={2}>Distribution</Title>
            <Text size="sm" c="dimmed">
              {avg.score === null
                ? "No one has started yet. The chart will show when someone does."
                : `${count(numScores, "student")} started, with a mean of ${percent(avg.score)}.`}
            </Text>
          </div>
          {columns.length > 1 && (
            <NativeSelect
              aria-label="Assignment to chart"
              w={{ base: "100%", xs: 300 }}
              value={column.assignmentId}
              data={columns.map(({ assignmentId, name }) => ({ value: assignmentId, label: name }))}
              onChange={({ target }) => change({ chart: target.value }, { replace: true })}
            />
          )}
        </Group>
        {numScores > 0 && (
          <Box role="img" aria-label={`Scores of ${column.name}: ${inWords.join("; ")}.`} h={200}>
            <Suspense fallback={<Skeleton h="100%" aria-busy />}>
              <BandChart bands={column.distribution} />
            </Suspense>
          </Box>
        )}
      </Stack>
    </Card>
  );
}
