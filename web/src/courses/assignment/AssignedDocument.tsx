import { Stack, Title } from "@mantine/core";
import type { ReactNode } from "react";
import { Markdown } from "../../markdown/Markdown.tsx";

interface Props {
  name: string;
  body: string;
  /** Its questions. */
  children: ReactNode;
}

export function AssignedDocument({ name, body, children }: Props): ReactNode {
  return (
    <Stack component="section" aria-label={name}>
      <Title order={2}>{name}</Title>
      {body && <Markdown>{body}</Markdown>}
      {children}
    </Stack>
  );
}
