import { once } from "node:events";
import { createServer, type RequestListener, type Server, type ServerResponse } from "node:http";
import { type AddressInfo, Server as NetServer, type Socket } from "node:net";
import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../../errors/messageOf.ts";
import { SetupError } from "../../errors/SetupError.ts";

/** Longer than the 60 s of common load balancers, so that they close an idle connection first. */
const KEEP_ALIVE_MS = 65_000;
/**
 * The length of the kernel's accept queue. Node accepts one connection in each turn of its event
 * loop, so a surge overflows the default of 511, and a dropped connection gets no 503.
 */
const BACKLOG = 4096;

export interface Address {
  host: string;
  port: number;
}

export interface DrainTimes {
  /** How long a connection must have been silent to be closed. Its client may be about to send. */
  quietMs: number;
  /** After this long, the requests that are still under way are cut off. */
  graceMs: number;
}

/** An HTTP server that can stop without failing a request. Node's `close` resets idle connections. */
export class DrainableServer {
  readonly #server: Server;
  readonly #sockets = new Set<Socket>();
  readonly #responses = new Set<ServerResponse>();
  #accepted = 0;
  #isLeaving = false;

  constructor(listener: RequestListener) {
    this.#server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS }, (request, response) => {
      this.#responses.add(response);
      response.on("close", () => this.#responses.delete(response));
      if (this.#isLeaving) response.shouldKeepAlive = false;
      listener(request, response);
    });
    this.#server.on("connection", (socket) => {
      this.#accepted++;
      this.#sockets.add(socket);
      socket.on("close", () => this.#sockets.delete(socket));
    });
  }

  /** Returns the origin, as a browser on this machine would write it. */
  async listen({ host, port }: Address): Promise<string> {
    try {
      await once(this.#server.listen({ host, port, backlog: BACKLOG }), "listening");
    } catch (error) {
      throw new SetupError(
        (error as NodeJS.ErrnoException).code === "EADDRINUSE"
          ? `Port ${port} is in use. Set PORT to another.`
          : `Cannot listen on ${host}, port ${port}: ${messageOf(error)}`,
      );
    }
    const isLocal = ["127.0.0.1", "0.0.0.0", "::"].includes(host);
    const name = isLocal ? "localhost" : host.replace(/.*:.*/, "[$&]");
    return `http://${name}:${(this.#server.address() as AddressInfo).port}`;
  }

  /** From now on, each response tells its client not to use the connection again. */
  stopKeepingAlive(): void {
    this.#isLeaving = true;
    for (const response of this.#responses) {
      if (!response.headersSent) response.shouldKeepAlive = false;
    }
  }

  /** Closes gracefully, and returns the number of requests that had to be cut off. */
  async close({ quietMs, graceMs }: DrainTimes): Promise<number> {
    this.stopKeepingAlive();
    // First accept the connections in the kernel's queue, which closing would reset.
    for (let turn = 0, seen = -1; seen < this.#accepted && turn < BACKLOG; turn++) {
      seen = this.#accepted;
      await nextTurn();
      await nextTurn();
    }
    const closed = once(NetServer.prototype.close.call(this.#server), "close");

    const deadline = performance.now() + graceMs;
    while (this.#sockets.size > 0 && performance.now() < deadline) {
      const before = new Map(Array.from(this.#sockets, (socket) => [socket, trafficOf(socket)]));
      await Promise.race([closed, sleep(quietMs, undefined, { ref: false })]);
      // What arrived while the process was busy has to be read first.
      await nextTurn();
      const busy = new Set(Array.from(this.#responses, ({ req }) => req.socket));
      for (const [socket, traffic] of before) {
        if (!busy.has(socket) && trafficOf(socket) === traffic) socket.destroy();
      }
    }
    const unfinished = this.#responses.size;
    this.#server.closeAllConnections();
    // Unlike the `net` server's `close` above, this also stops the HTTP server's connection timer.
    this.#server.close();
    await closed;
    return unfinished;
  }
}

function trafficOf(socket: Socket): number {
  return socket.bytesRead + socket.bytesWritten;
}
