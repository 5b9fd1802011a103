import { z } from "zod";

export type RateLimitConfig = never;

export const rateLimitSchema = z.never().optional();
