import type { CredentialsKeys } from "./CredentialsConfig.ts";

/** The credentials that a gateway accepts, as OpenAPI's `components.securitySchemes`. */
export function securitySchemes({ credentials }: CredentialsKeys): Record<string, object> {
  const { jwt, apiKeys, scopes = {} } = credentials ?? {};
  const list = Object.entries(scopes).map(([name, meaning]) => `\n- \`${name}\`: ${meaning}`);
  const bearer = (bearerFormat: string, summary: string): object => ({
    type: "http",
    scheme: "bearer",
    bearerFormat,
    description: list.length > 0 ? `${summary} The scopes are:\n${list.join("")}` : summary,
  });
  return {
    ...(apiKeys && {
      apiKey: bearer("API key", `An API key, which starts with \`${apiKeys.prefix}_\`.`),
    }),
    ...(jwt && { jwt: bearer("JWT", "A JSON Web Token.") }),
  };
}
