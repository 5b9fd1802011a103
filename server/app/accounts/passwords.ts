import { randomBytes, scrypt, timingSafeEqual } from "node:crypto";

type Cost = Record<"N" | "r" | "p", number>;

/** 32 MiB a hash. Each hash records its cost, so raising this leaves the old ones valid. */
const COST: Cost = { N: 2 ** 15, r: 8, p: 3 };

export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16).toString("base64url");
  const key = await derive(password, salt, COST);
  return ["scrypt", COST.N, COST.r, COST.p, salt, key.toString("base64url")].join("$");
}

/** It does the same work with no hash, so that an unknown address is no quicker to refuse. */
export async function verifyPassword(password: string, hash?: string | null): Promise<boolean> {
  if (!hash) return hashPassword(password).then(() => false);
  const [, N, r, p, salt, key] = hash.split("$");
  const actual = await derive(password, salt!, { N: Number(N), r: Number(r), p: Number(p) });
  return timingSafeEqual(actual, Buffer.from(key!, "base64url"));
}

function derive(password: string, salt: string, cost: Cost): Promise<Buffer> {
  const options = { ...cost, maxmem: 256 * cost.N * cost.r };
  return new Promise((resolve, reject) => {
    // Keyboards differ in whether "é" is one code point or two.
    scrypt(password.normalize("NFKC"), salt, 32, options, (error, key) =>
      error ? reject(error) : resolve(key),
    );
  });
}
