import { Group } from "@mantine/core";
import {
  type Icon,
  IconCalendarTime,
  IconLock,
  IconRepeat,
  IconTargetArrow,
} from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { AssignmentTermsFragment } from "../../generated/hooks.ts";
import { count } from "../../ui/count.ts";
import { Instant } from "../../ui/Instant.tsx";
import { MODES } from "./modes.ts";

interface Props {
  assignment: AssignmentTermsFragment;
  /** How many the reader has made. */
  numAttempts?: number;
}

/** When an assignment closes, how many attempts it allows and how it is scored. */
export function Terms({ assignment, numAttempts }: Props): ReactNode {
  const { closesAt, isOpen, maxAttempts, mode } = assignment;
  const attempts = numAttempts
    ? `${numAttempts} of ${count(maxAttempts, "attempt")} used`
    : count(maxAttempts, "attempt");
  return (
    <Group fz="sm" c="dimmed" style={{ rowGap: 2 }}>
      <Term icon={isOpen ? IconCalendarTime : IconLock}>
        {closesAt ? (
          <>
            {isOpen ? "Closes" : "Closed"} <Instant value={closesAt} />
          </>
        ) : (
          "No closing date"
        )}
      </Term>
      <Term icon={IconRepeat}>{maxAttempts ? attempts : "Unlimited attempts"}</Term>
      <Term icon={IconTargetArrow}>{MODES[mode].label}</Term>
    </Group>
  );
}

function Term({ icon: Icon, children }: { icon: Icon; children: ReactNode }): ReactNode {
  return (
    <Group gap={6} wrap="nowrap">
      <Icon size={16} aria-hidden />
      <span>{children}</span>
    </Group>
  );
}
