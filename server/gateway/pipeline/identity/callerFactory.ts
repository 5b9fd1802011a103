import type { Caller } from "../request/Caller.ts";
import type { Credential } from "../request/Credential.ts";
import type { Services } from "../services/Services.ts";
import { hashValue } from "./hashValue.ts";

const VISITOR: Caller = { id: undefined, rights: "visitor" };

/** Returns the function that makes a `Caller`. Its hashes are computed only when first read. */
export function callerFactory({
  config,
  logger,
}: Services): (viewer: unknown, credential: Credential) => Caller {
  let hasWarned = false;
  const warn = (): void => {
    if (hasWarned) return;
    hasWarned = true;
    logger.warn(
      "A viewer holds functions, getters or private fields, so one user's requests cannot be " +
        "told to be theirs. Give the config a viewerId that returns plain data.",
    );
  };

  class LazyCaller implements Caller {
    readonly #viewer: unknown;
    readonly #credential: Credential;
    #id: string | undefined;
    #rights: string | undefined;

    constructor(viewer: unknown, credential: Credential) {
      this.#viewer = viewer;
      this.#credential = credential;
    }

    get id(): string | undefined {
      const viewer = this.#viewer;
      const { keyId } = this.#credential;
      if (keyId) return `key.${keyId}`;
      if (viewer === null) return undefined;
      return (this.#id ??= `user.${hashValue(config.viewerId?.(viewer) ?? viewer, warn)}`);
    }

    get rights(): string {
      const { keyId, scopes } = this.#credential;
      return (this.#rights ??= hashValue([this.#viewer, keyId, scopes && [...scopes].sort()]));
    }
  }

  return (viewer, credential) =>
    viewer === null && credential.scopes === null ? VISITOR : new LazyCaller(viewer, credential);
}
