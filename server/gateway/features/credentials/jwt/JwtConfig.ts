import type { JWTPayload } from "jose";
import { z } from "zod";
import type { Db } from "../../../model/config/Context.ts";
import { functionSchema } from "../../../model/config/functionSchema.ts";
import type { GatewayTypes, Viewer } from "../../../model/config/GatewayTypes.ts";
import { recordSchema } from "../../../model/config/recordSchema.ts";
import { type ClaimRule, claimRuleSchema } from "./ClaimRule.ts";

const SECRET_ALGORITHMS = ["HS256", "HS384", "HS512"] as const;
const JWKS_ALGORITHMS = [
  ...(["RS256", "RS384", "RS512", "PS256", "PS384", "PS512"] as const),
  ...(["ES256", "ES384", "ES512", "EdDSA", "Ed25519"] as const),
];

/**
 * How JSON Web Tokens are verified. Values that usually come from the environment may be
 * `undefined`. That is an error only when a gateway starts, so that the schema can be printed
 * without them.
 */
export type JwtConfig<T extends GatewayTypes> = (SharedSecret | KeySet) & {
  /** What a token's `iss` must be. Of a list, any one will do. */
  issuer: Names;
  /**
   * What a token's `aud` must be, or include. Of a list, any one will do. With `false` a token must
   * have no `aud`, and `claims` must say whose it is by `azp` or `client_id`.
   */
  audience: Names | false;
  /**
   * What a token's other claims must say.
   *
   * @example
   * claims: { token_use: "access", client_id: [process.env.WEB_ID, process.env.MOBILE_ID] }
   */
  claims?: Record<string, ClaimRule>;
  /**
   * Returns the viewer for a valid token. It runs once per request, and `null` refuses the token,
   * for example because it was revoked. `db` has an anonymous visitor's rights.
   */
  viewer: (claims: JWTPayload, db: Db<T>) => Viewer<T> | Promise<Viewer<T>>;
  /**
   * A token's scopes, or `null` for a token that has all of its user's rights.
   * @default those that `scope`, `scp` and `permissions` all grant. The last two count only if they
   * name one of the config's scopes. `null` if no claim counts
   */
  scopes?: (claims: JWTPayload) => readonly string[] | null;
  /**
   * Returns the token from a cookie, for a request that has no bearer credential. An invalid token
   * is ignored, so that a stale cookie does not prevent signing in.
   */
  cookie?: (request: Request) => string | null | undefined;
  /**
   * How far the issuer's clock may be from this one.
   * @default 5
   */
  clockToleranceSeconds?: number;
};

type Names = string | undefined | readonly (string | undefined)[];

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

const names = z.union([z.string(), z.array(z.string().optional())], "expected a string or a list");

/** The claims that name the app for which a token was issued, in OpenID Connect and RFC 9068. */
const CLIENT_CLAIMS = ["azp", "client_id"];

export const jwtSchema = z
  .strictObject({
    secret: z
      .union([z.string(), functionSchema<() => unknown>()], "expected a string or a function")
      .optional(),
    jwksUrl: z.string().optional(),
    algorithms: z.array(z.string()).min(1).optional(),
    issuer: names.optional(),
    audience: z.union([names, z.literal(false)], "expected a string, a list or false").optional(),
    claims: recordSchema(claimRuleSchema).prefault({}),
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
    if (jwt.audience === false && !CLIENT_CLAIMS.some((claim) => claim in jwt.claims)) {
      const message =
        "false needs claims.azp or claims.client_id, or the tokens of the issuer's other apps would pass";
      context.addIssue({ code: "custom", path: ["audience"], message });
    }
  })
  .transform((jwt) => ({
    ...jwt,
    algorithms: jwt.algorithms ?? ["jwksUrl" in jwt ? "RS256" : "HS256"],
  }));

export type JwtSettings = z.output<typeof jwtSchema>;
