import { SimpleGrid, TextInput } from "@mantine/core";
import type { GetInputPropsReturnType } from "@mantine/form";
import type { ReactNode } from "react";

export function NameFields({
  field,
}: {
  field: (name: "firstNames" | "lastNames") => GetInputPropsReturnType;
}): ReactNode {
  return (
    <SimpleGrid cols={{ base: 1, xs: 2 }}>
      <TextInput
        label="First names (optional)"
        autoComplete="given-name"
        {...field("firstNames")}
      />
      <TextInput label="Last names" autoComplete="family-name" required {...field("lastNames")} />
    </SimpleGrid>
  );
}
