import { GatewayError } from "trellis-gateway";
import type { ContentType } from "../../../prisma/generated/client.ts";

const HOLDS: Record<ContentType, ContentType[]> = {
  folder: ["folder", "sequence", "select", "singleDoc"],
  sequence: ["select", "singleDoc"],
  select: ["singleDoc"],
  singleDoc: [],
};

export function checkHolds(parent: ContentType, child: ContentType): void {
  if (HOLDS[parent].includes(child)) return;
  const message = `A ${parent} cannot hold a ${child}.`;
  throw new GatewayError("VALIDATION_ERROR", `parentId: ${message}`, {
    issues: [{ path: ["parentId"], message }],
  });
}
