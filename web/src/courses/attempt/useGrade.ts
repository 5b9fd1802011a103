import type { Uuid } from "trellis-gateway/wire";
import { useAttemptGradeQuery } from "../../generated/hooks.ts";
import { useUrlState } from "../../ui/useUrlState.ts";

/** A student's grade, with the attempt that `?attempt=` names, or else their latest. */
export function useGrade(
  assignmentId: Uuid,
  userId: Uuid,
): ReturnType<typeof useAttemptGradeQuery> {
  const text = useUrlState()[0].get("attempt") ?? "";
  const attempt = /^[1-9]\d{0,5}$/.test(text) ? { number: { lte: Number(text) } } : {};
  return useAttemptGradeQuery({ variables: { assignmentId, userId, attempt } });
}
