import { Stack, Title } from "@mantine/core";
import type { ReactNode } from "react";
import { Markdown } from "../../markdown/Markdown.tsx";

interface Props {
  name: string;
  body: string;
  /** The page's own heading names a document that is the whole assignment. */
  isOnly: boolean;
  /** Its questions. */
  children: ReactNode;
}

export function AssignedDocument({ name, body, isOnly, children }: Props): ReactNode {
  return (
    <Stack component="section" aria-label={name}>
      {!isOnly && <Title order={2}>{name}</Title>}
      {body && <Markdown>{body}</Markdown>}
      {children}
    </Stack>
  );
}
