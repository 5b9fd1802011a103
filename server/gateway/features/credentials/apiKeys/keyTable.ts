import { delegateName } from "../../../data/store/createPrismaClient.ts";
import type { Model } from "../../../model/datamodel/Datamodel.ts";

export interface StoredKey {
  id: string;
  ownerId: unknown;
  name: string;
  secretHash: string;
  /** Separated by spaces, since not every database has lists. */
  scopes: string;
  createdAt: Date;
  expiresAt: Date;
  lastUsedAt: Date | null;
}

type Where = Partial<Pick<StoredKey, "id" | "ownerId">>;

/** The part of Prisma's interface that keys need. */
interface KeyTable {
  findFirst(args: { where: Where }): Promise<StoredKey | null>;
  findMany(args: { where: Where; orderBy: object[] }): Promise<StoredKey[]>;
  count(args: { where: Where }): Promise<number>;
  create(args: { data: StoredKey }): Promise<StoredKey>;
  updateMany(args: { where: Where; data: Partial<StoredKey> }): Promise<unknown>;
  delete(args: { where: Where }): Promise<StoredKey>;
}

/** The table of API keys, through `$unguarded`, since no policy allows access to its model. */
export function keyTable(db: object, model: Model): KeyTable {
  return (db as { $unguarded: Record<string, KeyTable> }).$unguarded[delegateName(model)]!;
}

export function scopesOf({ scopes }: StoredKey): string[] {
  return scopes.split(" ").filter(Boolean);
}
