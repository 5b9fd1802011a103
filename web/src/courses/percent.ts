const PERCENT = new Intl.NumberFormat(undefined, { style: "percent" });

/** A score from 0 to 1. Rounding never makes it look perfect, or look like nothing. */
export function percent(score: number): string {
  return PERCENT.format(score > 0 && score < 1 ? Math.min(Math.max(score, 0.01), 0.99) : score);
}
