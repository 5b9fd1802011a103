import type { ScoringMode } from "../../generated/hooks.ts";

export const MODES: Record<ScoringMode, { label: string; use: string; rule: string }> = {
  formative: {
    label: "Formative",
    use: "for practice",
    rule: "Each question counts with its best answer, from any attempt.",
  },
  summative: { label: "Summative", use: "for tests", rule: "The best attempt counts, as a whole." },
};
