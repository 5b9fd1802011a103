import type { Model } from "../../model/datamodel/Datamodel.ts";

const MAX_DEPTH = 32;

/** The models whose hooks have led to a write, the outermost first. It bounds their recursion. */
export class HookChain {
  readonly #models: readonly Model[];
  /** Shared by all chains from one hook, so that hooks which go on after the error end too. */
  readonly #shared: { error?: Error };

  private constructor(models: readonly Model[], shared: { error?: Error }) {
    this.#models = models;
    this.#shared = shared;
  }

  /** The chain for the writes of a hook of `model`, which was fired by a write under `outer`. */
  static after(outer: HookChain | undefined, model: Model): HookChain {
    return outer
      ? new HookChain([...outer.#models, model], outer.#shared)
      : new HookChain([model], {});
  }

  /** Throws if a write under this chain may fire no further hook. */
  requireRoom(): void {
    if (this.#models.length >= MAX_DEPTH) {
      const names = new Set(this.#models.map(({ name }) => name));
      this.#shared.error ??= new Error(
        `The hooks of ${[...names].join(", ")} have fired one another ${MAX_DEPTH} deep. Have a hook write only if there is something to change.`,
      );
    }
    if (this.#shared.error) throw this.#shared.error;
  }
}
