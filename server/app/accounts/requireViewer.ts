import { type Context, GatewayError } from "trellis-gateway";
import type { Platform, Viewer } from "../Platform.ts";

export function requireViewer({ viewer }: Context<Platform>): Viewer {
  if (!viewer) throw new GatewayError("UNAUTHORIZED", "Must be logged in");
  return viewer;
}
