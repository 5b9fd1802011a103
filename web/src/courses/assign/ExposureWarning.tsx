import { Alert } from "@mantine/core";
import { IconEye } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { Uuid } from "trellis-gateway/wire";
import { useAssignmentExposureQuery } from "../../generated/hooks.ts";
import { ErrorNotice } from "../../ui/ErrorNotice.tsx";

export function ExposureWarning({ contentId }: { contentId: Uuid }): ReactNode {
  const [{ data, error }, retry] = useAssignmentExposureQuery({ variables: { contentId } });
  if (!data?.content?.hasExposedAnswers)
    return <ErrorNotice error={error} onRetry={() => retry()} />;
  return (
    <Alert color="yellow" icon={<IconEye />} title="Students could find the answers">
      Others can read some of these questions, here or where you remixed them from, and whoever
      remixes a document sees its answers. For a test, assign content that only you can read.
    </Alert>
  );
}
