import { expect } from "vitest";

/** Posts operations to `origin` over HTTP, with these headers. */
export function graphqlClient(origin: string, headers = {}) {
  async function send(query: string, variables = {}) {
    const response = await fetch(`${origin}/graphql`, {
      method: "POST",
      headers: { "content-type": "application/json", ...headers },
      body: JSON.stringify({ query, variables }),
    });
    return { ...(await response.json()), headers: response.headers };
  }
  return {
    send,
    /** The data of a request that must succeed. */
    async data(query: string, variables = {}) {
      const { data, errors } = await send(query, variables);
      expect(errors).toBeUndefined();
      return data;
    },
    /** The message and extensions of a request's one error. */
    async error(query: string, variables = {}) {
      const { errors } = await send(query, variables);
      expect(errors).toHaveLength(1);
      return { message: errors[0].message, ...errors[0].extensions };
    },
  };
}
