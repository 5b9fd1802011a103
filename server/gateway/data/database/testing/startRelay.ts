import { once } from "node:events";
import { connect, createServer } from "node:net";
import { onTestFinished } from "vitest";

/** A way to a database server that a test can break, while others go on using the server. */
export async function startRelay(databaseUrl: string) {
  const url = new URL(databaseUrl);
  const upstream = { host: url.hostname, port: Number(url.port) };
  const sockets = new Set();
  const sent: Buffer[] = [];
  const greetings: Buffer[] = [];
  let fatalWord: string | undefined;
  const server = createServer((client) => {
    const database = connect(upstream);
    for (const [socket, peer] of [
      [client, database],
      [database, client],
    ]) {
      sockets.add(socket);
      socket.on("error", () => undefined).on("close", () => peer.end());
      socket.pipe(peer);
    }
    client.once("data", (data) => greetings.push(data));
    client.on("data", (data) => {
      sent.push(data);
      if (fatalWord && new RegExp(`${fatalWord}\\b`).test(data.toString("latin1")))
        client.destroy();
    });
  });
  const listen = (port: number) => once(server.listen(port, "127.0.0.1"), "listening");
  await listen(0);
  url.host = `127.0.0.1:${server.address().port}`;

  const cut = () => {
    server.close();
    for (const socket of sockets) socket.destroy();
  };
  onTestFinished(cut);
  return {
    url: url.href,
    /** All that clients have sent. */
    sent,
    /** The first that each client has sent. */
    greetings,
    cut,
    mend: () => listen(Number(url.port)),
    /** The connections that are open stay so, and carry nothing more. */
    silence: () => sockets.forEach((socket) => socket.unpipe()),
    /** The server gets the next statement with this word, and its answer is lost. */
    hangUpAfter: (word: string | undefined) => void (fatalWord = word),
  };
}
