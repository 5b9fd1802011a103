import { Badge, Button, Card, Code, Group, Stack, Text, Title } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { toInternalDateTime } from "trellis-gateway/wire";
import { type ApiKeyFragment, useRevokeApiKeyMutation } from "../generated/hooks.ts";
import { ConfirmDialog } from "../ui/ConfirmDialog.tsx";
import { Instant } from "../ui/Instant.tsx";
import { report } from "../ui/report.ts";

export function KeyCard({ apiKey }: { apiKey: ApiKeyFragment }): ReactNode {
  const { id, name, hint, scopes, createdAt, expiresAt, lastUsedAt } = apiKey;
  const [, revoke] = useRevokeApiKeyMutation();
  const [isAsking, setIsAsking] = useState(false);
  const [hasExpired] = useState(() => toInternalDateTime(expiresAt) <= new Date());

  return (
    <Card component="li">
      <Stack gap="xs">
        <Group justify="space-between" align="flex-start" wrap="nowrap">
          <Group gap="xs">
            <Title order={2} size="h3">
              {name}
            </Title>
            <Code>{hint}</Code>
            {hasExpired && <Badge color="red">Expired</Badge>}
          </Group>
          <Button
            variant="default"
            size="xs"
            flex="none"
            aria-label={`Revoke ${name}`}
            onClick={() => setIsAsking(true)}
          >
            Revoke
          </Button>
        </Group>
        <Group gap={6}>
          {scopes.map((scope) => (
            <Badge key={scope} color="blue">
              {scope}
            </Badge>
          ))}
        </Group>
        <Text size="sm" c="dimmed">
          Created <Instant value={createdAt} dayOnly /> · {hasExpired ? "Expired" : "Expires"}{" "}
          <Instant value={expiresAt} dayOnly /> ·{" "}
          {lastUsedAt ? (
            <>
              Last used <Instant value={lastUsedAt} />
            </>
          ) : (
            "Never used"
          )}
        </Text>
      </Stack>
      <ConfirmDialog
        opened={isAsking}
        onClose={() => setIsAsking(false)}
        title={`Revoke ${name}?`}
        action="Revoke"
        onConfirm={async () => report(await revoke({ id }), `Revoked ${name}`)}
      >
        Any program that uses this key will stop working at once. This cannot be undone.
      </ConfirmDialog>
    </Card>
  );
}
