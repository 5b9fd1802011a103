import type { Provider } from "./Datamodel.ts";

/**
 * The facts about a database that shape the datamodel and the GraphQL schema. All else that differs
 * between databases is behind `Engine`, which this layer cannot import.
 */
export interface ProviderTraits {
  /** Whether a write can leave a UUID key to its column's SQL default, and learn the value. */
  generatesUuidKeys: boolean;
  /** Whether a date can be stored as `0000-00-00`. */
  hasZeroDates: boolean;
}

const TRAITS: Record<Provider, ProviderTraits> = {
  postgresql: { generatesUuidKeys: true, hasZeroDates: false },
  // MySQL cannot return a key that it generated, and MariaDB lacks UUID_TO_BIN.
  mysql: { generatesUuidKeys: false, hasZeroDates: true },
  sqlite: { generatesUuidKeys: true, hasZeroDates: false },
};

export function traitsOf(provider: Provider): ProviderTraits {
  return TRAITS[provider];
}
