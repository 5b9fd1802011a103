import { SignJWT } from "jose";

export const SECRET = "0f9c1b7e5a3d8246-made-up-for-these-tests";

/** Settings under which `sign` makes good tokens. A token's viewer is `{ id: sub }`. */
export const JWT = {
  issuer: "https://issuer.test",
  audience: "blog",
  secret: SECRET,
  viewer: ({ sub }) => (sub === "revoked" ? null : { id: sub }),
};

export function sign(claims = {}, header = {}, key = new TextEncoder().encode(SECRET)) {
  const exp = Math.floor(Date.now() / 1000) + 3600;
  return new SignJWT({ iss: JWT.issuer, aud: JWT.audience, sub: "ann", exp, ...claims })
    .setProtectedHeader({ alg: "HS256", ...header })
    .sign(key);
}

/** Sends an operation with a bearer token, or with other headers. */
export function post(gateway, credential, query, variables = {}, accept = "application/json") {
  const headers =
    typeof credential === "string" ? { authorization: `Bearer ${credential}` } : credential;
  return fetch(`${gateway.origin}/graphql`, {
    method: "POST",
    headers: { "content-type": "application/json", accept, ...headers },
    body: JSON.stringify({ query, variables }),
  });
}

/** The same, with the answer flattened: `error` is the first one's message and extensions. */
export async function sendWith(gateway, credential, query, variables = {}) {
  const response = await post(gateway, credential, query, variables);
  const { data, errors } = await response.json();
  return {
    status: response.status,
    challenge: response.headers.get("www-authenticate") ?? undefined,
    data,
    error: errors && { message: errors[0].message, ...errors[0].extensions },
  };
}

/** What `sendWith` gives for a credential that is no good. */
export function refused(message: string) {
  return {
    status: 401,
    challenge: 'Bearer error="invalid_token"',
    error: { code: "UNAUTHORIZED", message },
  };
}
