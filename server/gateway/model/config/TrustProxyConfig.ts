import proxyAddr from "proxy-addr";
import { z } from "zod";

/**
 * The proxies whose `X-Forwarded-For` is believed: how many stand in front of the gateway, or their
 * addresses and subnets. `"loopback"`, `"linklocal"` and `"uniquelocal"` name the usual ranges.
 */
export type TrustProxyConfig = number | readonly string[];

function isRange(text: string): boolean {
  try {
    proxyAddr.compile(text);
    return true;
  } catch {
    return false;
  }
}

const EXPECTED = 'expected a number of proxies, or their addresses, such as ["10.0.0.0/8"]';

export const trustProxySchema = z
  .union([z.int().nonnegative(), z.array(z.string().refine(isRange, EXPECTED))], EXPECTED)
  .optional();
