import pg from "pg";
import { CONNECTION_WAIT_MS } from "../../../database/Database.ts";
import type { DatabaseUrl } from "../../../database/url/DatabaseUrl.ts";

/** The node-postgres client for a URL. It is a class, since that is what a pool takes. */
export function clientClass(url: DatabaseUrl): new () => pg.Client {
  const { host, port, user, password, database, tls, channelBinding = "disable" } = url;
  return class extends pg.Client {
    constructor() {
      // What is undefined here, the driver takes from PGHOST and the like.
      super({
        ...{ host, port, user, password, database },
        // A copy, as the driver hides the key of the object that it is given.
        ssl: tls ? { ...tls } : false,
        sslnegotiation: url.tlsNegotiation,
        enableChannelBinding: Boolean(tls) && channelBinding !== "disable",
        options: url.startupOptions,
        application_name: url.applicationName,
        fallback_application_name: url.fallbackApplicationName,
        connectionTimeoutMillis: url.connectTimeoutMs ?? CONNECTION_WAIT_MS,
      });
      // The query that is under way gets the error too. With no listener here, it would end the process.
      this.on("error", () => undefined);
      // Once the server has refused a client certificate, `end` would wait forever on its last write.
      this.connection.on("error", () => this.connection.stream.destroy());
      if (channelBinding === "require") requireChannelBinding(this.connection);
    }
  };
}

/** Hangs up on a login without channel binding. The driver only uses that if it is offered. */
function requireChannelBinding(connection: pg.Connection): void {
  let isBound = false;
  const refuse = (): void => {
    const error = new Error(
      "The URL has channel_binding=require, and the server does not offer it to this account.",
    );
    connection.emit("error", error);
    connection.stream.destroy();
  };
  // These listeners come before the driver's, which would send the password.
  connection
    .on("authenticationCleartextPassword", refuse)
    .on("authenticationMD5Password", refuse)
    .on("authenticationSASL", ({ mechanisms }: { mechanisms: string[] }) => {
      if (!mechanisms.includes("SCRAM-SHA-256-PLUS")) refuse();
    })
    .on("authenticationSASLFinal", () => (isBound = true))
    .once("readyForQuery", () => isBound || refuse());
}
