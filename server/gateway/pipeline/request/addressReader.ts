import { isIPv4, isIPv6 } from "node:net";
import proxyAddr from "proxy-addr";
import type { TrustProxyConfig } from "../../model/config/TrustProxyConfig.ts";
import { incomingOf } from "./incomingOf.ts";

/** The address of every client of a fetch handler, unless a trusted proxy forwards the real one. */
export const UNKNOWN_ADDRESS = "unknown";

export const IPV6_PREFIX_BITS = 56;

interface Connected {
  socket?: { remoteAddress?: string | undefined };
  raw?: Connected;
}

export type AddressReader = (request: Request, context: object) => string;

/** Gives the client's IPv4 address, or the prefix of its IPv6 one, in one spelling. */
export function addressReader(
  trustProxy: TrustProxyConfig = 0,
  prefixBits = IPV6_PREFIX_BITS,
): AddressReader {
  const isTrusted: (address: string, hop: number) => boolean =
    typeof trustProxy === "number"
      ? (_, hop) => hop < trustProxy
      : proxyAddr.compile([...trustProxy]);

  return (request, context) => {
    const incoming = incomingOf(context) as Connected | null | undefined;
    let address = (incoming?.raw ?? incoming)?.socket?.remoteAddress ?? UNKNOWN_ADDRESS;
    if (isTrusted(address, 0)) {
      // Each proxy appends its peer, so whatever the client made up is on the left.
      const forwarded = request.headers.get("x-forwarded-for")?.split(",") ?? [];
      for (let hop = 0; forwarded.length > 0 && isTrusted(address, hop); hop++) {
        const peer = withoutPort(forwarded.pop()!.trim());
        if (!isIPv4(peer) && !isIPv6(peer)) break;
        address = peer;
      }
    }
    return address.includes(":") ? ipv6Group(address, prefixBits) : address;
  };
}

function withoutPort(text: string): string {
  const [, v6, v4] = /^\[(.*)\](?::\d+)?$|^([\d.]+):\d+$/.exec(text) ?? [];
  return v6 ?? v4 ?? text;
}

function ipv6Group(address: string, prefixBits: number): string {
  // How a server that listens on both families sees an IPv4 client.
  if (address.startsWith("::ffff:") && isIPv4(address.slice(7))) return address.slice(7);
  // `URL` normalizes the address, which leaves only the "::" to expand.
  const { hostname } = new URL(`http://[${address.replace(/%.*/, "")}]`);
  const [head = [], tail = []] = hostname
    .slice(1, -1)
    .split("::")
    .map((half) => half.split(":").filter(Boolean));
  const zeros = Array<string>(8 - head.length - tail.length).fill("0");
  const digits = [...head, ...zeros, ...tail].map((group) => group.padStart(4, "0")).join("");
  const bits = BigInt(`0x${digits}`);
  if (bits >> 32n === 0xffffn) return Buffer.from(digits.slice(24), "hex").join(".");
  return `${(bits >> BigInt(128 - prefixBits)).toString(16)}/${prefixBits}`;
}
