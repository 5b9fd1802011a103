import { expect, test } from "vitest";
import { parseConfig } from "../../startup/parseConfig.ts";
import { addressReader } from "./addressReader.ts";

function addressOf(remoteAddress, forwarded?: string, config = {}) {
  const headers = forwarded === undefined ? {} : { "x-forwarded-for": forwarded };
  const { trustProxy, rateLimit } = parseConfig({ models: {}, ...config });
  const read = addressReader(trustProxy, rateLimit?.ipv6PrefixBits);
  return read(new Request("http://localhost", { headers }), { req: { socket: { remoteAddress } } });
}

test.each([
  [undefined, "10.0.0.1", "192.0.2.1", "10.0.0.1"],
  [["10.0.0.0/8"], "198.51.100.7", "192.0.2.1", "198.51.100.7"],
  [["10.0.0.0/8"], "10.0.0.1", "203.0.113.9, 192.0.2.1, 10.0.0.2", "192.0.2.1"],
  [["loopback"], "::ffff:127.0.0.1", "192.0.2.1:51000", "192.0.2.1"],
  [1, "10.0.0.1", "203.0.113.9, 192.0.2.1", "192.0.2.1"],
  [2, "10.0.0.1", "203.0.113.9, 192.0.2.1, 10.0.0.2", "192.0.2.1"],
  [1, "10.0.0.1", undefined, "10.0.0.1"],
  [1, "10.0.0.1", "192.0.2.1, nonsense", "10.0.0.1"],
  [1, undefined, "192.0.2.1", "192.0.2.1"],
  [["loopback"], undefined, "192.0.2.1", "unknown"],
])("trusting %j, %s forwarding %s is %s", (trustProxy, peer, forwarded, expected) => {
  expect(addressOf(peer, forwarded, { trustProxy })).toBe(expected);
});

test("IPv6 addresses count by their prefix, however they are spelt", () => {
  const home = addressOf("2001:db8:0:1200::1");
  expect(addressOf("2001:0DB8:0000:12ff:aaaa:bbbb:cccc:dddd")).toBe(home);
  expect(addressOf("10.0.0.1", "[2001:db8:0:1234::%eth0]:443", { trustProxy: 1 })).toBe(home);
  expect(addressOf("2001:db8:0:1300::1")).not.toBe(home);
  const narrow = (address) => addressOf(address, undefined, { rateLimit: { ipv6PrefixBits: 64 } });
  expect(narrow("2001:db8:0:1200::1")).not.toBe(narrow("2001:db8:0:1201::1"));
});

test("an IPv4 client of an IPv6 socket keeps its own address", () => {
  expect(addressOf("::ffff:192.0.2.1")).toBe("192.0.2.1");
  expect(addressOf("0:0:0:0:0:FFFF:c000:202")).toBe("192.0.2.2");
});

test.each([true, ["everyone"], -1])("trustProxy: %j is refused", (trustProxy) => {
  expect(() => parseConfig({ models: {}, trustProxy })).toThrow(/^config\.trustProxy/);
});
