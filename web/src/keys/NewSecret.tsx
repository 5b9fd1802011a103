import { Alert, Button, Code, Group, Stack, Text, TextInput } from "@mantine/core";
import { IconEyeOff } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { Copy } from "../ui/Copy.tsx";

export function NewSecret({ secret, onDone }: { secret: string; onDone: () => void }): ReactNode {
  // A key with any scope may ask this.
  const example = [
    `curl ${location.origin}/graphql`,
    `-H 'Authorization: Bearer ${secret}'`,
    `-H 'Content-Type: application/json'`,
    `-d '{"query": "{ me { lastNames } }"}'`,
  ].join(" \\\n  ");

  return (
    <Stack>
      <Alert color="yellow" icon={<IconEyeOff />}>
        Copy it now, and keep it as you would a password. It cannot be shown again.
      </Alert>
      <Group gap="xs" align="flex-end">
        <TextInput
          label="Key"
          value={secret}
          readOnly
          autoFocus
          onFocus={({ target }) => target.select()}
          flex="1 1 14rem"
          styles={{ input: { fontFamily: "var(--mantine-font-family-monospace)" } }}
        />
        <Copy value={secret}>Copy key</Copy>
      </Group>
      <div>
        <Text size="sm" fw={500} mb={4}>
          Try it
        </Text>
        <Code block style={{ whiteSpace: "pre-wrap", overflowWrap: "anywhere" }}>
          {example}
        </Code>
      </div>
      <Group justify="flex-end" gap="xs">
        <Copy value={example}>Copy request</Copy>
        <Button onClick={onDone}>Done</Button>
      </Group>
    </Stack>
  );
}
