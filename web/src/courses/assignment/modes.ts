import type { ScoringMode } from "../../generated/hooks.ts";

export const MODES: Record<ScoringMode, { label: string; description: string }> = {
  formative: {
    label: "Formative",
    description: "For practice. Each question counts with its best answer, from any attempt.",
  },
  summative: {
    label: "Summative",
    description: "For tests. The best attempt counts, as a whole.",
  },
};
