import { cacheExchange, type KeyingConfig } from "@urql/exchange-graphcache";
import type { Exchange } from "urql";
import type { CacheConfig } from "./CacheConfig.ts";

export function createCache(features: CacheConfig[]): Exchange {
  const merged = <Part extends keyof CacheConfig>(part: Part): CacheConfig[Part] =>
    Object.assign({}, ...features.map((feature) => feature[part])) as CacheConfig[Part];
  const keyFields = merged("keys");

  // Every model brings several types with no identity, so having none is the default.
  const keys = new Proxy<KeyingConfig>(
    {},
    {
      get: (_, type: string): KeyingConfig[string] => {
        return (row) => {
          const values = keyFields[type]?.map((field) => row[field] as string | undefined);
          return values?.every((value) => value != null) ? values.join(":") : null;
        };
      },
    },
  );
  return cacheExchange({
    keys,
    updates: { Mutation: merged("mutations"), Subscription: merged("subscriptions") },
  });
}
