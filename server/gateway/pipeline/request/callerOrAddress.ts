/** Whose a budget or a key is: the API key's or the user's, and for a visitor the address's. */
export function callerOrAddress(callerId: string | undefined, address: string): string {
  return callerId === undefined ? `visitor ${address}` : `caller ${callerId}`;
}
