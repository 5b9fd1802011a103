import { SECRET } from "./sendWith.ts";

const TENANT = "3f1c9a52-7d0e-4b86-a1c4-5e2d8b7f6a90";
const API = "b2e7d4c1-08a9-4f35-9c6d-71e0a3f58b24";
const UUID = "6ccd780c-baba-4026-9564-5b8c656024db";
const RSA = { alg: "RS256", use: "sig" };
const OTHER_AUDIENCE = "The token is for another audience.";
const OTHER_ISSUER = "The token is from another issuer.";
const lacks = (claim) => `The token has no valid "${claim}" claim.`;
const wrong = (claim) => `The token's "${claim}" claim is not accepted.`;

const supabase = (origin) => ({
  env: { SUPABASE_URL: origin },
  subject: UUID,
  claims: {
    iss: `${origin}/auth/v1`,
    aud: "authenticated",
    sub: UUID,
    role: "authenticated",
    aal: "aal1",
    session_id: API,
    is_anonymous: false,
  },
  accepted: { "a user's token": [{}, null] },
  refused: {
    "an anonymous user": [{ is_anonymous: true }, wrong("is_anonymous")],
    "another app's token": [{ client_id: API }, wrong("client_id")],
    "another role": [{ role: "service_role" }, wrong("role")],
    "the anon key": [
      { iss: "supabase", aud: undefined, sub: undefined, role: "anon" },
      lacks("aud"),
    ],
    "another project's token": [{ iss: "https://other.test/auth/v1" }, OTHER_ISSUER],
  },
});

/**
 * What each provider issues and publishes, were it at `origin`, by its heading in the docs.
 *
 * `keys` has what each key of its set says beside the key itself, and the last one signs. `claims`
 * are those of a usual token. An entry of `accepted` is how a token differs from that, and the
 * scopes that it then has. One of `refused` has the error in their place.
 */
export const PROVIDERS = {
  Auth0: (origin) => ({
    env: {
      AUTH0_ISSUER: `${origin}/`,
      AUTH0_AUDIENCE: "https://blog.test",
      AUTH0_CLIENT_ID: "web",
    },
    keysPath: "/.well-known/jwks.json",
    keys: [RSA, RSA],
    subject: "google-oauth2|103547991597142817347",
    claims: {
      iss: `${origin}/`,
      aud: ["https://blog.test", `${origin}/userinfo`],
      sub: "google-oauth2|103547991597142817347",
      azp: "web",
      scope: "openid profile email",
      permissions: ["posts:read"],
    },
    accepted: {
      "a user's token": [{}, ["posts:read"]],
      "a user with no permission": [{ scope: undefined, permissions: [] }, []],
      "an API without RBAC": [{ permissions: undefined }, []],
    },
    refused: {
      "an ID token": [{ aud: "web", scope: undefined, permissions: undefined }, OTHER_AUDIENCE],
      "another API's token": [{ aud: ["https://shop.test", `${origin}/userinfo`] }, OTHER_AUDIENCE],
      "another app's token": [{ azp: "partner" }, wrong("azp")],
      "a machine's token": [{ sub: "web@clients" }, "The token is no longer valid."],
    },
  }),

  Clerk: (origin) => ({
    env: { CLERK_ISSUER: origin, APP_ORIGIN: "https://blog.test" },
    keysPath: "/.well-known/jwks.json",
    keys: [RSA],
    subject: "user_2mJq8XbT4nLw0cRz7VdK1yHs5Ef",
    claims: {
      iss: origin,
      sub: "user_2mJq8XbT4nLw0cRz7VdK1yHs5Ef",
      azp: "https://blog.test",
      sid: "sess_2mJq9",
      sts: "active",
      v: 2,
    },
    accepted: {
      "a session token": [{}, null],
      "one of version 1": [{ v: undefined, sts: undefined }, null],
    },
    refused: {
      "another origin's token": [{ azp: "https://evil.blog.test" }, wrong("azp")],
      "a token of no origin": [{ azp: undefined }, lacks("azp")],
      "a pending session": [{ sts: "pending" }, wrong("sts")],
      "a template's token": [{ sid: undefined, sts: undefined }, lacks("sid")],
      "a token for another service": [{ aud: "convex" }, OTHER_AUDIENCE],
    },
  }),

  Cognito: (origin) => ({
    env: { COGNITO_ISSUER: `${origin}/eu-west-1_Ab12`, COGNITO_CLIENT_ID: "4f7web" },
    keysPath: "/eu-west-1_Ab12/.well-known/jwks.json",
    keys: [RSA, RSA],
    subject: "d2c5a4e4-70b1-70f3-c1de-0a9b8c7d6e5f",
    claims: {
      iss: `${origin}/eu-west-1_Ab12`,
      sub: "d2c5a4e4-70b1-70f3-c1de-0a9b8c7d6e5f",
      client_id: "4f7web",
      token_use: "access",
      scope: "aws.cognito.signin.user.admin",
    },
    accepted: {
      "a sign-in by the API": [{}, null],
      "a sign-in by OAuth": [{ scope: "openid blog/posts:read shop/posts:write" }, ["posts:read"]],
      "a token with no scope": [{ scope: undefined }, []],
    },
    refused: {
      "an ID token": [{ aud: "4f7web", client_id: undefined, token_use: "id" }, lacks("client_id")],
      "another client's token": [{ client_id: "9k2shop" }, wrong("client_id")],
      "another pool's token": [{ iss: `${origin}/eu-west-1_Zz99` }, OTHER_ISSUER],
      "a token bound to another API": [{ aud: "https://shop.test" }, OTHER_AUDIENCE],
    },
  }),

  Entra: (origin) => ({
    env: { ENTRA_INSTANCE: origin, ENTRA_TENANT_ID: TENANT, ENTRA_API_ID: API },
    keysPath: `/${TENANT}/discovery/v2.0/keys`,
    keys: [1, 2].map(() => ({ use: "sig", issuer: `${origin}/${TENANT}/v2.0` })),
    subject: UUID,
    claims: {
      iss: `${origin}/${TENANT}/v2.0`,
      aud: API,
      sub: "kQ3v_Zr8mN1xT5wYb7LcD0eHs2JfA9uPgO4iRn6VtXE",
      oid: UUID,
      tid: TENANT,
      scp: "posts:read",
      ver: "2.0",
    },
    accepted: {
      "a token of version 2": [{}, ["posts:read"]],
      "a token of version 1": [
        { iss: `https://sts.windows.net/${TENANT}/`, aud: `api://${API}`, ver: "1.0" },
        ["posts:read"],
      ],
      "a token with all rights": [{ scp: "access_as_user" }, null],
      "a scope that the config lacks": [{ scp: "reports", roles: ["posts:write"] }, []],
    },
    refused: {
      "an ID token": [{ scp: undefined, nonce: "n" }, lacks("scp")],
      "a daemon's token": [{ scp: undefined, roles: ["posts:write"] }, lacks("scp")],
      "another API's token": [{ aud: UUID }, OTHER_AUDIENCE],
      "another tenant's token": [{ iss: `${origin}/${UUID}/v2.0`, tid: UUID }, OTHER_ISSUER],
    },
  }),

  Keycloak: (origin) => ({
    env: { KEYCLOAK_ISSUER: `${origin}/realms/blog`, KEYCLOAK_CLIENT_ID: "web" },
    keysPath: "/realms/blog/protocol/openid-connect/certs",
    keys: [{ alg: "RSA-OAEP", use: "enc" }, RSA],
    subject: `f:${API}:ann`,
    claims: {
      iss: `${origin}/realms/blog`,
      aud: "account",
      sub: `f:${API}:ann`,
      azp: "web",
      typ: "Bearer",
      scope: "openid profile email posts:read",
    },
    accepted: {
      "a user's token": [{}, ["posts:read"]],
      "one with no client scope": [{ aud: ["shop", "account"], scope: "openid profile email" }, []],
    },
    refused: {
      "an ID token": [{ aud: "web", typ: "ID" }, OTHER_AUDIENCE],
      "an ID token with the audience": [{ aud: ["web", "account"], typ: "ID" }, wrong("typ")],
      "another client's token": [{ azp: "shop" }, wrong("azp")],
      "another realm's token": [{ iss: `${origin}/realms/master` }, OTHER_ISSUER],
    },
  }),

  Supabase: (origin) => ({
    ...supabase(origin),
    keysPath: "/auth/v1/.well-known/jwks.json",
    keys: [RSA, { alg: "ES256", use: "sig", key_ops: ["verify"], ext: true }],
  }),

  "Supabase with the legacy secret": (origin) => ({
    ...supabase(origin),
    env: { SUPABASE_URL: origin, SUPABASE_JWT_SECRET: SECRET },
    keys: [],
  }),
};
