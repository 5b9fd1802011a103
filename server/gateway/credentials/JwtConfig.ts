import type { JWTPayload } from "jose";
import { z } from "zod";
import type { Db } from "../config/Context.ts";
import type { GatewayTypes, Viewer } from "../config/GatewayTypes.ts";
import { functionSchema } from "./functionSchema.ts";

const SECRET_ALGORITHMS = ["HS256", "HS384", "HS512"] as const;
const JWKS_ALGORITHMS = [
  ...(["RS256", "RS384", "RS512", "PS256", "PS384", "PS512"] as const),
  ...(["ES256", "ES384", "ES512", "EdDSA", "Ed25519"] as const),
];

/**
 * A value that may come from the environment may be `undefined`. That is an error only when a
 * gateway starts, so that the schema can be printed without it.
 */
export type JwtConfig<T extends GatewayTypes> = (SharedSecret | KeySet) & {
  /** What a token's `iss` must be. */
  issuer: string | undefined;
  /** What a token's `aud` must be, or include. */
  audience: string | undefined;
  /**
   * Tells whose a valid token is, once a request. With `null` the token is refused, as one that
   * was revoked should be. `db` has the rights of no viewer.
   */
  viewer: (claims: JWTPayload, db: Db<T>) => Viewer<T> | Promise<Viewer<T>>;
  /**
   * A token's scopes, or `null` for a token that has all of its user's rights.
   * @default those of the `scope` claim, and `null` if there is none
   */
  scopes?: (claims: JWTPayload) => readonly string[] | null;
  /**
   * Finds the token of a request that has no bearer credential. A bad one is ignored, so that a
   * stale cookie does not get in the way of signing in.
   */
  cookie?: (request: Request) => string | null | undefined;
  /**
   * How far the issuer's clock may be from this one.
   * @default 5
   */
  clockToleranceSeconds?: number;
};

interface SharedSecret {
  /** At least 32 random bytes. A function is called once, at start. */
  secret: string | undefined | (() => string | undefined);
  jwksUrl?: never;
  /** @default ["HS256"] */
  algorithms?: readonly (typeof SECRET_ALGORITHMS)[number][];
}

interface KeySet {
  /** Where the issuer publishes its public keys. */
  jwksUrl: string | undefined;
  secret?: never;
  /** @default ["RS256"] */
  algorithms?: readonly (typeof JWKS_ALGORITHMS)[number][];
}

export const jwtSchema = z
  .strictObject({
    secret: z
      .union([z.string(), functionSchema<() => unknown>()], "expected a string or a function")
      .optional(),
    jwksUrl: z.string().optional(),
    algorithms: z.array(z.string()).min(1).optional(),
    issuer: z.string().optional(),
    audience: z.string().optional(),
    viewer: functionSchema<(claims: JWTPayload, db: unknown) => unknown>(),
    scopes: functionSchema<(claims: JWTPayload) => readonly string[] | null>().optional(),
    cookie: functionSchema<(request: Request) => string | null | undefined>().optional(),
    clockToleranceSeconds: z.number().nonnegative().default(5),
  })
  .superRefine((jwt, context) => {
    const usesJwks = "jwksUrl" in jwt;
    if (usesJwks === "secret" in jwt) return context.addIssue("expected either secret or jwksUrl");
    const known: readonly string[] = usesJwks ? JWKS_ALGORITHMS : SECRET_ALGORITHMS;
    if (jwt.algorithms?.some((algorithm) => !known.includes(algorithm))) {
      const message = `expected some of ${known.join(", ")}`;
      context.addIssue({ code: "custom", path: ["algorithms"], message });
    }
  })
  .transform((jwt) => ({
    ...jwt,
    algorithms: jwt.algorithms ?? ["jwksUrl" in jwt ? "RS256" : "HS256"],
  }));

export type JwtSettings = z.output<typeof jwtSchema>;
