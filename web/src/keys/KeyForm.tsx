import { Checkbox, NativeSelect, SimpleGrid, TextInput } from "@mantine/core";
import { isNotEmpty, useForm } from "@mantine/form";
import type { ReactNode } from "react";
import { type IsoDateTime, toApiDateTime } from "trellis-gateway/wire";
import { useApiScopesQuery, useCreateApiKeyMutation } from "../generated/hooks.ts";
import { Form } from "../ui/Form.tsx";
import { Loaded } from "../ui/Loaded.tsx";

const LIFETIMES = [7, 30, 90, 365].map((days) => ({ value: String(days), label: `${days} days` }));
const DAY_MS = 24 * 60 * 60 * 1000;

const inDays = (days: number): IsoDateTime => toApiDateTime(new Date(Date.now() + days * DAY_MS));

interface Props {
  onCreated: (secret: string) => void;
  onCancel: () => void;
}

export function KeyForm({ onCreated, onCancel }: Props): ReactNode {
  const form = useForm({
    initialValues: { name: "", scopes: [] as string[], days: "90" },
    validate: { scopes: isNotEmpty("A key needs at least one scope.") },
  });
  const scopesQuery = useApiScopesQuery();
  const [, createApiKey] = useCreateApiKeyMutation();

  return (
    <Form
      form={form}
      action="Create key"
      onCancel={onCancel}
      onSubmit={async ({ days, ...values }) => {
        const result = await createApiKey({ ...values, expiresAt: inDays(Number(days)) });
        if (result.data) onCreated(result.data.createApiKey.secret);
        return result;
      }}
    >
      <SimpleGrid cols={{ base: 1, xs: 2 }}>
        <TextInput
          label="Name"
          placeholder="What it is for"
          required
          data-autofocus
          {...form.getInputProps("name")}
        />
        <NativeSelect label="Expires in" data={LIFETIMES} {...form.getInputProps("days")} />
      </SimpleGrid>
      <Loaded query={scopesQuery}>
        {({ apiScopes }) => (
          <Checkbox.Group label="Scopes" {...form.getInputProps("scopes")}>
            <SimpleGrid cols={{ base: 1, xs: 2 }} my="xs">
              {apiScopes.map(({ name, description }) => (
                <Checkbox key={name} value={name} label={name} description={description} />
              ))}
            </SimpleGrid>
          </Checkbox.Group>
        )}
      </Loaded>
    </Form>
  );
}
