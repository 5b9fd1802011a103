import { z } from "zod";

export type IdempotencyConfig = never;

export const idempotencySchema = z.never().optional();
