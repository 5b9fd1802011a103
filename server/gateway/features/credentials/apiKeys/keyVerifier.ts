import { BadCredential } from "../../../pipeline/request/BadCredential.ts";
import type { Verifier } from "../../../pipeline/request/Credential.ts";
import type { Services } from "../../../pipeline/services/Services.ts";
import type { ApiKeySettings } from "./ApiKeysConfig.ts";
import { idOfSecret, matchesHash } from "./keySecrets.ts";
import { keyTable, scopesOf } from "./keyTable.ts";

const LAST_USE_PRECISION_MS = 60_000;

/**
 * Verifies API keys. It reads the key's row on every request, so that revoking a key takes effect
 * at once on every instance.
 */
export function keyVerifier(settings: ApiKeySettings, { datamodel, logger }: Services): Verifier {
  const model = datamodel.models.get(settings.model)!;
  /** The keys whose `lastUsedAt` is being written, so that concurrent requests write it once. */
  const beingNoted = new Set<string>();

  const noteUse = async (id: string, db: object, now: Date): Promise<void> => {
    beingNoted.add(id);
    try {
      await keyTable(db, model).updateMany({ where: { id }, data: { lastUsedAt: now } });
    } catch (err) {
      logger.warn({ err, keyId: id }, "The use of an API key could not be recorded.");
    } finally {
      beingNoted.delete(id);
    }
  };

  return async (secret, db) => {
    const id = idOfSecret(settings.prefix, secret);
    if (!id) throw new BadCredential("The API key is malformed.");
    const key = await keyTable(db, model).findFirst({ where: { id } });
    if (!key || !matchesHash(secret, key.secretHash))
      throw new BadCredential("The API key is unknown, or has been revoked.");

    const now = new Date();
    const { expiresAt, lastUsedAt } = key;
    if (!(expiresAt > now))
      throw new BadCredential(`The API key expired at ${expiresAt.toISOString()}.`);
    const viewer = (await settings.viewer(key, db)) ?? null;
    if (viewer === null) throw new BadCredential("The API key's owner no longer has access.");

    const isNoted = lastUsedAt && now.getTime() - lastUsedAt.getTime() < LAST_USE_PRECISION_MS;
    if (!isNoted && !beingNoted.has(id)) await noteUse(id, db, now);
    return { viewer, scopes: new Set(scopesOf(key)), keyId: id, expiresAt };
  };
}
