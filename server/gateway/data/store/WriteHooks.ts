import type { Logger } from "pino";
import type { Config } from "../../model/config/Config.ts";
import type { HookSettings } from "../../model/config/ModelHooks.ts";
import type { Datamodel, Model } from "../../model/datamodel/Datamodel.ts";

/** The models that have a hook, with their hooks. */
export type HookedModels = ReadonlyMap<Model, HookSettings>;

/** One gateway's write hooks, and the commits whose `afterCommit` hooks have yet to finish. */
export class WriteHooks {
  readonly models: HookedModels;
  readonly #logger: Logger;
  readonly #unfinished = new Set<Promise<void>>();

  constructor(datamodel: Datamodel, config: Pick<Config, "models">, logger: Logger) {
    const hooked = Object.entries(config.models).filter(
      ([, { hooks }]) => hooks.onWrite ?? hooks.afterCommit,
    );
    this.models = new Map(hooked.map(([name, { hooks }]) => [datamodel.models.get(name)!, hooks]));
    this.#logger = logger;
  }

  /** Keeps `finished` waiting until the function that it returns is called. */
  hold(): () => void {
    let release!: () => void;
    const held = new Promise<void>((resolve) => (release = resolve));
    this.#unfinished.add(held);
    return () => {
      this.#unfinished.delete(held);
      release();
    };
  }

  /** Settles once no `afterCommit` hook is due or running. */
  async finished(): Promise<void> {
    while (this.#unfinished.size > 0) await Promise.all(this.#unfinished);
  }

  logFailure({ name }: Model, error: unknown, requestId: string | undefined): void {
    this.#logger.error(
      { requestId, err: error },
      `The afterCommit hook of ${name} failed. The write stays committed.`,
    );
  }
}
