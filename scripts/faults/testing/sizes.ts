/** `npm run faults` sets this. Only then are time and memory judged, and the figures printed. */
export const IS_FULL = Boolean(process.env.FAULTS_FULL);

function size(variable: string, short: number, full: number) {
  const text = process.env[variable];
  if (!text) return IS_FULL ? full : short;
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new Error(`${variable} must be a whole number above 0, not "${text}".`);
}

export const KILLS = size("FAULTS_KILLS", 1, 20);
export const OVERLOAD_SECONDS = size("FAULTS_OVERLOAD_SECONDS", 2, 300);
/** How many requests must succeed before, between and after the faults of a scenario. */
export const REQUESTS = size("FAULTS_REQUESTS", 30, 300);

/** These only catch a hang. */
export const TIMEOUT_MS = (300 + KILLS * 30 + OVERLOAD_SECONDS) * 1000;
export const PATIENTLY = { timeout: 100_000, interval: 20 };

export function printFigures(scenario: string, figures: Record<string, unknown>) {
  if (!IS_FULL) return;
  const lines = Object.entries(figures).map(([name, value]) => `  ${name}: ${value}`);
  process.stdout.write(`\n${[scenario, ...lines].join("\n")}\n\n`);
}

export const since = (start: number) => `${Math.round(performance.now() - start)} ms`;
