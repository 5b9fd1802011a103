import { z } from "zod";

export type SubscriptionsConfig = never;

export const subscriptionsSchema = z.never().optional();
