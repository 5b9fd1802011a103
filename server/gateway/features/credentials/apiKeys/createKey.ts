import { GatewayError } from "../../../errors/GatewayError.ts";
import { invalidInputs, type Issue } from "../../../errors/invalidInput.ts";
import { meets } from "../../../model/config/ScopeRule.ts";
import type { Model } from "../../../model/datamodel/Datamodel.ts";
import { missingScope } from "../../../model/policy/missingScope.ts";
import type { Credential } from "../../../pipeline/request/Credential.ts";
import type { ApiKeySettings } from "./ApiKeysConfig.ts";
import { generateSecret, hashSecret } from "./keySecrets.ts";
import { keyTable, type StoredKey } from "./keyTable.ts";

export const DEFAULT_LIFETIME_DAYS = 90;
const DAY_MS = 24 * 60 * 60 * 1000;
const MAX_NAME_LENGTH = 100;

export interface CreatedKey {
  secret: string;
  apiKey: StoredKey;
}

interface KeyRequest {
  name: string;
  scopes: readonly string[];
  expiresAt?: Date | null | undefined;
}

interface Issuer {
  settings: ApiKeySettings;
  model: Model;
  /** The names of all scopes. */
  offered: readonly string[];
}

/**
 * Validates and stores a new API key, and returns it with its secret.
 *
 * @param creator If it has scopes, the key can have no more than those, and cannot outlive it.
 */
export async function createKey(
  requested: KeyRequest,
  { ownerId, creator, db }: { ownerId: unknown; creator: Credential; db: object },
  issuer: Issuer,
): Promise<CreatedKey> {
  const { settings, model, offered } = issuer;
  const createdAt = new Date();
  const issues = issuesOf(requested, createdAt, issuer);
  if (issues.length > 0) throw invalidInputs(issues);

  const scopes = offered.filter((scope) => requested.scopes.includes(scope));
  if (creator.scopes && !meets(creator.scopes, { all: scopes }))
    throw missingScope(creator.scopes, { all: scopes }, "create such a key");
  const latest = creator.scopes && creator.expiresAt;
  const usual = daysAfter(createdAt, Math.min(DEFAULT_LIFETIME_DAYS, settings.maxLifetimeDays));
  const expiresAt = requested.expiresAt ?? (latest && latest < usual ? latest : usual);
  if (latest && expiresAt > latest) {
    const message = `A key cannot outlive this credential, which expires at ${latest.toISOString()}.`;
    throw new GatewayError("FORBIDDEN", message);
  }

  const table = keyTable(db, model);
  const room = async (): Promise<number> =>
    settings.maxKeysPerOwner - (await table.count({ where: { ownerId } }));
  const tooMany = (advice: string): GatewayError =>
    new GatewayError(
      "CONFLICT",
      `You can have at most ${settings.maxKeysPerOwner} API keys. ${advice}`,
    );
  if ((await room()) <= 0) throw tooMany("Revoke one first.");
  const { id, secret } = generateSecret(settings.prefix);
  const data = {
    id,
    ownerId,
    name: requested.name.trim(),
    secretHash: hashSecret(secret),
    scopes: scopes.join(" "),
    createdAt,
    expiresAt,
    lastUsedAt: null,
  };
  const apiKey = await table.create({ data });
  // Concurrent requests all pass the first count, and the owner may have no row to lock. So count
  // again after the insert.
  if ((await room()) >= 0) return { secret, apiKey };
  await table.delete({ where: { id } });
  throw tooMany("Create them one at a time.");
}

function issuesOf({ name, scopes, expiresAt }: KeyRequest, now: Date, issuer: Issuer): Issue[] {
  const { maxLifetimeDays } = issuer.settings;
  const issues: Issue[] = [];
  const refuse = (path: Issue["path"], message: string): void =>
    void issues.push({ path, message });

  if (name.trim() === "") refuse(["name"], "A key needs a name.");
  if (name.trim().length > MAX_NAME_LENGTH)
    refuse(["name"], `A name can have at most ${MAX_NAME_LENGTH} characters.`);
  if (scopes.length === 0) refuse(["scopes"], "A key needs at least one scope.");
  const unknown = scopes.findIndex((scope) => !issuer.offered.includes(scope));
  if (unknown >= 0)
    refuse(["scopes", unknown], `There is no such scope. There are ${issuer.offered.join(", ")}.`);
  if (expiresAt && expiresAt <= now) refuse(["expiresAt"], "This is in the past.");
  if (expiresAt && expiresAt > daysAfter(now, maxLifetimeDays))
    refuse(["expiresAt"], `A key can last at most ${maxLifetimeDays} days.`);
  return issues;
}

function daysAfter(start: Date, days: number): Date {
  return new Date(start.getTime() + days * DAY_MS);
}
