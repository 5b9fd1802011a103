import { z } from "zod";

export type CacheConfig = never;

export const cacheSchema = z.never().optional();
