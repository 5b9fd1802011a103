import { Radio, Stack } from "@mantine/core";
import type { ReactNode } from "react";
import { isMoreVisible, VISIBILITIES } from "../content/visibilities.ts";
import { isVisibility, type ItemSettingsFragment, type Visibility } from "../generated/hooks.ts";

interface Props {
  item: ItemSettingsFragment;
  value: Visibility;
  onChange: (value: Visibility) => void;
}

export function VisibilityChoice({ item: { parent, type }, value, onChange }: Props): ReactNode {
  const least = parent?.visibility ?? "private";
  const notes = [
    least !== "private" && `It cannot be less visible than “${parent?.name}”, which holds it.`,
    type !== "singleDoc" && "What it holds follows.",
    "Whoever remixes it gets its answer keys.",
  ];
  return (
    <Radio.Group
      label="Who else can read it"
      description={notes.filter(Boolean).join(" ")}
      value={value}
      onChange={onChange}
    >
      <Stack gap="sm" mt={4} mb="xs">
        {Object.keys(VISIBILITIES)
          .filter(isVisibility)
          .map((level) => (
            <Radio
              key={level}
              value={level}
              label={VISIBILITIES[level].label}
              description={VISIBILITIES[level].description}
              disabled={isMoreVisible(least, level)}
            />
          ))}
      </Stack>
    </Radio.Group>
  );
}
