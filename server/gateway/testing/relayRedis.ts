import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { Redis } from "ioredis";
import { onTestFinished } from "vitest";

/** A way to the test's Redis that can be cut, under a key prefix that no other test has. */
export async function relayRedis(redisUrl: string) {
  const target = new URL(redisUrl);
  const sockets = new Set();
  let isCut = false;
  const server = createServer((client) => {
    if (isCut) return client.destroy();
    const upstream = connect(Number(target.port || 6379), target.hostname);
    for (const socket of [client, upstream]) {
      sockets.add(socket.setNoDelay());
      socket.on("error", () => {}).on("close", () => (client.destroy(), upstream.destroy()));
    }
    client.pipe(upstream).pipe(client);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");

  const prefix = `${randomUUID()}:`;
  const direct = new Redis(redisUrl);
  const keys = (pattern = "*") => direct.keys(prefix + pattern);
  const cut = () => {
    isCut = true;
    for (const socket of sockets) socket.destroy();
  };
  onTestFinished(async () => {
    cut();
    server.close();
    for (const key of await keys()) await direct.del(key);
    direct.disconnect();
  });

  const url = new URL(redisUrl);
  url.host = `127.0.0.1:${server.address().port}`;
  url.searchParams.set("keyPrefix", prefix);
  return { url: url.href, direct, keys, cut, mend: () => void (isCut = false) };
}
