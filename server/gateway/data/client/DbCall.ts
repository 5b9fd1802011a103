import type { Session } from "../session/Session.ts";

/** What a call of `ctx.db` is to do, and for whom. */
export interface Task {
  /** What tells its client from every other. A client and its `$unguarded` share it. */
  client: object;
  /** The viewer's session at the time of the call. */
  session: Session;
  /** Given `session`, or the same viewer's in a transaction. */
  run(session: Session): Promise<unknown>;
}

const ignore = (): void => {};

/**
 * The promise of one call of `ctx.db`, which a `$transaction` can take over until it has started. A
 * lazy one starts when it is awaited, as Prisma's does. Any other starts in a microtask.
 */
export class DbCall extends Promise<unknown> {
  readonly #task: Task;
  readonly #resolve: (result: unknown) => void;
  /** A `due` call starts in the coming microtask, and a `waiting` one when it is awaited. */
  #state: "due" | "waiting" | "started";
  #isAwaited = false;

  static override get [Symbol.species](): PromiseConstructor {
    return Promise;
  }

  constructor(task: Task, isLazy: boolean) {
    let resolve!: (result: unknown) => void;
    super((given) => (resolve = given));
    this.#task = task;
    this.#resolve = resolve;
    this.#state = isLazy ? "waiting" : "due";
    if (!isLazy) queueMicrotask(() => this.#state === "due" && this.#start());
  }

  override then<A = unknown, B = never>(
    onFulfilled?: ((value: unknown) => A | PromiseLike<A>) | null,
    onRejected?: ((reason: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.#isAwaited = true;
    if (this.#state === "waiting") this.#start();
    return super.then(onFulfilled, onRejected);
  }

  /** Makes a call lazy, for when the fluent API makes another in its place. */
  static defer(call: DbCall): void {
    if (call.#state === "due" && !call.#isAwaited) call.#state = "waiting";
  }

  /**
   * Takes over the calls of a list, and settles each as `transact` does. If one cannot be taken
   * over, none of the others runs.
   */
  static together(
    items: readonly unknown[],
    { client, session }: Pick<Task, "client" | "session">,
    transact: (tasks: Task[]) => Promise<unknown[]>,
  ): Promise<unknown[]> {
    let fault: string | undefined;
    const taken: DbCall[] = [];
    for (const [index, item] of items.entries()) {
      const refuse = (why: string): string => (fault ??= `Item ${index} ${why}`);
      if (!(item instanceof DbCall)) {
        refuse("is not a call of ctx.db. List the calls themselves, with no await, then or async.");
      } else if (item.#state === "started" || item.#isAwaited) {
        refuse("has already started. Make the calls and list them with no await in between.");
      } else {
        if (item.#task.client !== client) refuse("is a call of another client, or transaction.");
        else if (item.#task.session.rights.viewer !== session.rights.viewer)
          refuse("was made for another viewer.");
        item.#state = "started";
        taken.push(item);
      }
    }
    const results = fault
      ? Promise.reject(new TypeError(`ctx.db.$transaction cannot run this list. ${fault}`))
      : transact(taken.map((call) => call.#task));
    taken.forEach((call, index) => {
      call.#resolve(results.then((all) => all[index]));
      // The list's own promise reports the failure.
      void Promise.prototype.then.call(call, undefined, ignore);
    });
    return results;
  }

  #start(): void {
    this.#state = "started";
    this.#resolve(this.#task.run(this.#task.session));
  }
}
