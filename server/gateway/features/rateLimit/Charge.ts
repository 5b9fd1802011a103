/** One budget. Its name is what headers and errors call it. */
export interface RateBudget {
  name: string;
  quota: number;
  windowSeconds: number;
}

/** An amount to take from the budget that a caller or an address has under a policy. */
export interface Charge {
  budget: RateBudget;
  key: string;
  amount: number;
}

/** A window opens with the first charge, and all of its budget comes back when it ends. */
export interface Window {
  used: number;
  /** By `performance.now()`. */
  endsAt: number;
}

/** Charges are taken all together or not at all. There is a window for each, as it now stands. */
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
