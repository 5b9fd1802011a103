import { NumberInput, SimpleGrid, TextInput } from "@mantine/core";
import type { GetInputPropsReturnType } from "@mantine/form";
import type { ReactNode } from "react";
import type { LimitValues } from "./limitValues.ts";

const ZONE = Intl.DateTimeFormat().resolvedOptions().timeZone.replaceAll("_", " ");

export function LimitFields({
  inputProps,
}: {
  inputProps: (name: keyof LimitValues) => GetInputPropsReturnType;
}): ReactNode {
  return (
    <SimpleGrid cols={{ base: 1, xs: 2 }}>
      <TextInput
        type="datetime-local"
        label="Closes (optional)"
        description={`In your time zone, ${ZONE}.`}
        max="9000-01-01T00:00"
        {...inputProps("closesAt")}
      />
      <NumberInput
        label="Attempts (optional)"
        description="The most that a student may make."
        placeholder="No limit"
        min={1}
        max={1000}
        allowDecimal={false}
        allowNegative={false}
        {...inputProps("maxAttempts")}
      />
    </SimpleGrid>
  );
}
