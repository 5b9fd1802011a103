import { z } from "zod";

export type SubscriptionsConfig = boolean;

export const subscriptionsSchema = z.boolean().default(false);
