import { GatewayError } from "../../errors/GatewayError.ts";
import { type Charge, fits, type Window } from "./Charge.ts";

export type HeaderList = [name: string, value: string][];

/** The `RateLimit` headers, in the syntax of the IETF's draft, with one item for each budget. */
export function rateLimitHeaders(
  charges: readonly Charge[],
  windows: readonly Window[],
): HeaderList {
  const policies = charges.map(
    ({ budget }) => `"${budget.name}";q=${budget.quota};w=${budget.windowSeconds}`,
  );
  const states = charges.map(({ budget }, index) => {
    const window = windows[index]!;
    return `"${budget.name}";r=${Math.max(0, budget.quota - window.used)};t=${secondsLeft(window)}`;
  });
  return [
    ["RateLimit-Policy", policies.join(", ")],
    ["RateLimit", states.join(", ")],
  ];
}

/** The 429 error. It names the exhausted budget that resets last, so that one wait is enough. */
export function rateLimited(charges: readonly Charge[], windows: readonly Window[]): GatewayError {
  const { budget, seconds } = charges
    .flatMap((charge, index) => {
      const window = windows[index]!;
      return fits(charge, window) ? [] : [{ budget: charge.budget, seconds: secondsLeft(window) }];
    })
    .reduce((a, b) => (b.seconds > a.seconds ? b : a));
  return new GatewayError(
    "RATE_LIMITED",
    `The rate limit "${budget.name}" allows ${budget.quota} in ${budget.windowSeconds} s. Try again in ${seconds} s.`,
    {
      limit: budget.name,
      retryAfterSeconds: seconds,
      http: { status: 429, headers: { "Retry-After": String(seconds) } },
    },
  );
}

/**
 * The error for an operation that costs more than a whole quota. It is a 400, since a 429 would
 * have the client retry for ever.
 */
export function neverFits({ budget, amount }: Charge): GatewayError {
  return new GatewayError(
    "BAD_REQUEST",
    `The operation needs ${amount} of the rate limit "${budget.name}", which allows only ${budget.quota} in ${budget.windowSeconds} s. Waiting will not help: ask for less at once.`,
    { limit: budget.name, http: { status: 400 } },
  );
}

function secondsLeft({ endsAt }: Window): number {
  return Math.max(1, Math.ceil((endsAt - performance.now()) / 1000));
}
