/**
 * Names the owner of a rate limit, an idempotency key or a subscription: the API key or the user,
 * or the address of an anonymous visitor.
 */
export function callerOrAddress(callerId: string | undefined, address: string): string {
  return callerId === undefined ? `visitor ${address}` : `caller ${callerId}`;
}
