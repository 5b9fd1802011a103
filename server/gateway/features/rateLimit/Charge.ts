/** One rate limit: a quota for each window of time. Headers and errors call it by its name. */
export interface RateBudget {
  name: string;
  quota: number;
  windowSeconds: number;
}

/** An amount to take from one caller's, or one address's, counter of a budget. */
export interface Charge {
  budget: RateBudget;
  key: string;
  amount: number;
}

/**
 * A fixed window of a counter. It opens with the first charge, and the quota resets when it ends.
 */
export interface Window {
  used: number;
  /** By `performance.now()`. */
  endsAt: number;
}

/**
 * The outcome of some charges, which are taken all together or not at all. It has the current
 * window of each.
 */
export interface ChargeResult {
  isTaken: boolean;
  windows: Window[];
}

export function chargeFor(budget: RateBudget, payer: string, amount: number): Charge {
  return { budget, key: `trellis:rate:${budget.name}:${payer}`, amount };
}

export function fits({ budget, amount }: Charge, { used }: Window): boolean {
  return used + amount <= budget.quota;
}

/** As much of a charge as its window has left. */
export function capped(charge: Charge, { used }: Window): Charge {
  return { ...charge, amount: Math.max(0, Math.min(charge.amount, charge.budget.quota - used)) };
}
