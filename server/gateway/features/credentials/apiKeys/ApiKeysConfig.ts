import { z } from "zod";
import type { Db } from "../../../model/config/Context.ts";
import { functionSchema } from "../../../model/config/functionSchema.ts";
import type {
  Columns,
  GatewayTypes,
  ModelName,
  Scope,
  Viewer,
} from "../../../model/config/GatewayTypes.ts";
import { type ScopeRule, scopeRuleSchema } from "../../../model/config/ScopeRule.ts";

export type ApiKeysConfig<T extends GatewayTypes> = {
  [M in ModelName<T>]: Columns<T, M> extends { secretHash: string; ownerId: infer OwnerId }
    ? KeysIn<T, M, OwnerId>
    : never;
}[ModelName<T>];

interface KeysIn<T extends GatewayTypes, M extends ModelName<T>, OwnerId> {
  /** The model that holds the keys. It must not be among the config's `models`. */
  model: M;
  /**
   * What every key starts with, before an underscore, so that people and secret scanners recognize
   * it.
   */
  prefix: string;
  /** The `ownerId` of a viewer's keys, or `null` for a viewer who may have none. */
  ownerId: (viewer: NonNullable<Viewer<T>>) => OwnerId | null;
  /**
   * Returns the viewer for a key: its owner as they are now. It runs once per request, and `null`
   * refuses the key. `db` has an anonymous visitor's rights.
   */
  viewer: (key: Columns<T, M>, db: Db<T>) => Viewer<T> | Promise<Viewer<T>>;
  /**
   * The scopes that a credential needs to list, create and revoke its owner's keys.
   * @default false
   */
  managedWith?: ScopeRule<Scope<T>>;
  /**
   * The longest lifetime that a key may be given.
   *
   * @default 366
   */
  maxLifetimeDays?: number;
  /**
   * How many keys one owner may have at once.
   *
   * @default 50
   */
  maxKeysPerOwner?: number;
}

export const apiKeysSchema = z.strictObject({
  model: z.string(),
  prefix: z
    .string()
    .regex(/^[a-z][a-z\d_]{1,19}$/, "expected 2 to 20 lower-case letters, digits or underscores"),
  ownerId: functionSchema<(viewer: unknown) => unknown>(),
  viewer: functionSchema<(key: unknown, db: unknown) => unknown>(),
  managedWith: scopeRuleSchema.default(false),
  maxLifetimeDays: z.number().positive().max(36_600).default(366),
  maxKeysPerOwner: z.int().positive().default(50),
});

export type ApiKeySettings = z.output<typeof apiKeysSchema>;
