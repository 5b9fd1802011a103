import { Duplex } from "node:stream";
import type { PGlite } from "@electric-sql/pglite";

const TERMINATE = "X".charCodeAt(0);

/**
 * Lets node-postgres talk to PGlite as it would to a server, with no port open. The embedded
 * database then shares the server's driver, Prisma adapter and errors.
 */
export class PgliteSocket extends Duplex {
  readonly #pglite: PGlite;

  constructor(pglite: PGlite) {
    super();
    this.#pglite = pglite;
  }

  connect(): void {
    queueMicrotask(() => this.emit("connect"));
  }

  /** The driver corks the socket, so the messages of one query arrive together. */
  override _writev(chunks: { chunk: Buffer }[], done: (error?: Error) => void): void {
    const messages = Buffer.concat(chunks.map(({ chunk }) => chunk));
    if (messages[0] === TERMINATE) {
      done();
      this.destroy();
      return;
    }
    // `execProtocolRaw` would also parse each reply, and keep it for as long as PGlite is open.
    const reply: Buffer[] = [];
    const onRawData = (bytes: Uint8Array): void => void reply.push(Buffer.from(bytes));
    this.#pglite.execProtocolRawStream(messages, { onRawData }).then(() => {
      if (reply.length > 0) this.push(Buffer.concat(reply));
      done();
    }, done);
  }

  // Replies are pushed as they come, and there is no handle to tune or to keep the process alive.
  override _read(): void {}
  setNoDelay(): void {}
  ref(): void {}
  unref(): void {}
}
