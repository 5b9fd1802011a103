import type { GatewayConfig } from "trellis-gateway";
import type { Platform } from "../Platform.ts";
import { readCostPerMinute } from "./environment.ts";

const windowSeconds = 600;

/** A whole class may sit behind one address, so an address gets about what a class needs. */
export const rateLimit: GatewayConfig<Platform>["rateLimit"] = {
  cost: readCostPerMinute(process.env),
  fields: {
    "Mutation.login": { calls: 30, windowSeconds: 120 },
    "Mutation.register": { calls: 60, windowSeconds },
    "Mutation.createGuest": { calls: 120, windowSeconds },
    "Mutation.changePassword": { calls: 10, callsPerAddress: 60, windowSeconds },
    "Mutation.joinCourse": { calls: 10, callsPerAddress: 120, windowSeconds },
    // It tells whether an address has an account.
    "Mutation.shareContent": { calls: 100, callsPerAddress: 300, windowSeconds },
    // Each of these stores far more than its cost shows.
    "Mutation.uploadImage": { calls: 60, callsPerAddress: 300, windowSeconds },
    "Mutation.remixContent": { calls: 60, callsPerAddress: 300, windowSeconds },
    "Mutation.createAssignment": { calls: 60, callsPerAddress: 300, windowSeconds },
  },
};
