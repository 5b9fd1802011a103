/** The server's own request. Yoga's listener supplies `req`, and the other handlers `incoming`. */
export function incomingOf(serverContext: object): unknown {
  const { req, incoming = req } = serverContext as { req?: unknown; incoming?: unknown };
  return incoming;
}
