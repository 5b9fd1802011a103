import type { GraphQLSchema } from "graphql";
import { SetupError } from "../../errors/SetupError.ts";
import type { OperationCost } from "../../pipeline/limits/LimitChecker.ts";
import { callerOrAddress } from "../../pipeline/request/callerOrAddress.ts";
import { type Charge, chargeFor, type RateBudget } from "./Charge.ts";
import type { RateLimitSettings } from "./RateLimitConfig.ts";

const CALLERS_PER_ADDRESS = 10;

type Pair = readonly [ofCaller: RateBudget, ofAddress: RateBudget];

/** The config's rate limits. It says which of them a request is charged to, and by how much. */
export class RateBudgets {
  readonly #cost: Pair;
  readonly #fields = new Map<string, Pair>();
  readonly #badRequests: Pair;

  constructor(settings: RateLimitSettings, schema: GraphQLSchema) {
    const {
      cost,
      costPerAddress = cost * CALLERS_PER_ADDRESS,
      badRequests,
      windowSeconds,
    } = settings;
    this.#cost = pairOf("cost", cost, costPerAddress, windowSeconds);
    const badPerAddress = badRequests * CALLERS_PER_ADDRESS;
    this.#badRequests = pairOf("badRequests", badRequests, badPerAddress, windowSeconds);
    for (const [name, field] of Object.entries(settings.fields)) {
      checkRootField(name, schema);
      const { calls, callsPerAddress = calls } = field;
      const seconds = field.windowSeconds ?? windowSeconds;
      this.#fields.set(name, pairOf(name, calls, callsPerAddress, seconds));
    }
  }

  /** @param callerId Undefined for a visitor, who is known by the address alone. */
  chargesForOperation(
    { cost, calls }: OperationCost,
    callerId: string | undefined,
    address: string,
  ): Charge[] {
    const payer = callerOrAddress(callerId, address);
    const charges = chargeBoth(this.#cost, payer, address, cost);
    for (const [name, count] of calls) {
      const pair = this.#fields.get(name);
      if (pair) charges.push(...chargeBoth(pair, payer, address, count));
    }
    return charges;
  }

  /**
   * The charges for a bad request. A client has its own budget, so that one with a stale token is
   * stopped long before others at its address are.
   */
  chargesForBadRequest(client: string, address: string): Charge[] {
    return chargeBoth(this.#badRequests, `${client} ${address}`, address, 1);
  }
}

function chargeBoth(
  [ofCaller, ofAddress]: Pair,
  payer: string,
  address: string,
  amount: number,
): Charge[] {
  return [chargeFor(ofCaller, payer, amount), chargeFor(ofAddress, address, amount)];
}

function pairOf(name: string, quota: number, perAddress: number, windowSeconds: number): Pair {
  return [
    { name, quota, windowSeconds },
    { name: `${name}/address`, quota: perAddress, windowSeconds },
  ];
}

function checkRootField(name: string, schema: GraphQLSchema): void {
  const names = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()]
    .filter((type) => type != null)
    .flatMap((type) => Object.keys(type.getFields()).map((field) => `${type.name}.${field}`));
  if (names.includes(name)) return;
  throw new SetupError(
    `config.rateLimit.fields: the schema has no root field "${name}". Name one as in "Mutation.login".`,
  );
}
