import { SetupError } from "trellis-gateway";

export interface Address {
  host: string;
  port: number;
}

/** Loopback unless HOST says otherwise, since the demo account's password is no secret. */
export function readAddress({ HOST, PORT }: NodeJS.ProcessEnv): Address {
  const port = PORT || "4000";
  if (!/^\d+$/.test(port) || Number(port) > 65535) {
    throw new SetupError(`PORT must be a number from 0 to 65535, and it is "${port}".`);
  }
  return { host: HOST || "127.0.0.1", port: Number(port) };
}
