import { defineGateway } from "trellis-gateway";
import type { PrismaClient } from "../generated/prisma/client.ts";

interface Bench {
  client: PrismaClient;
  viewer: { userId: Uint8Array<ArrayBuffer> };
}

const schema = process.env.BENCH_SCHEMA;

const open = defineGateway<Bench>({
  schema,
  models: { User: { read: true }, Content: { read: true, update: true } },
});

const guarded = defineGateway<Bench>({
  schema,
  // The token is the user's id. What a real one costs to verify is no part of the policies.
  viewer(request) {
    const token = request.headers.get("authorization")?.replace("Bearer ", "");
    return token ? { userId: Uint8Array.from(Buffer.from(token, "hex")) } : null;
  },
  models: {
    User: {
      read: true,
      fieldRules: { email: { read: (viewer) => viewer && { userId: viewer.userId } } },
    },
    Content: {
      read: (viewer) => viewer && { OR: [{ isPublic: true }, { ownerId: viewer.userId }] },
      update: (viewer) => viewer && { OR: [{ isPublic: true }, { ownerId: viewer.userId }] },
      fieldRules: { views: { read: (viewer) => viewer && { ownerId: viewer.userId } } },
    },
  },
});

export default process.env.BENCH_POLICIES ? guarded : open;
